using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>AFNI, MGH and pickles, which are refused with a command that converts them.</summary>
internal sealed class UnreadLayout : ILayout
{
    public ImageFile? Open(ResponseSource source) => Conversions.IsNeeded(source.Path) || IsPickle(source.Path)
        ? throw Conversions.Refusal(source.Path)
        : null;

    private static bool IsPickle(string path) => ByteInput.Extension(path) == ".npy" && NpyFile.Header(path).Code is ['O', ..];
}
