using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Layouts;

namespace NeuroBasis.Data.Brains;

/// <summary>
/// Responses as a table of bare numbers, whose presentations are its rows or its columns, whichever the names fit.
/// </summary>
internal static class MatrixResponses
{
    public static RawResponses Read(ResponseSource source, NumericArray matrix, MatFile? file)
    {
        var bare = ArrayLayout.Of(source with { MaskFile = null }, StoredArray.Holding(matrix), "bare numbers", affine: null);
        var recording = ResponseReader.Join([bare with { Content = file?.Listing() ?? "" }]);
        source.Options.Describe?.Invoke(string.Join("; ", recording.Facts));
        return recording.ToRaw();
    }
}
