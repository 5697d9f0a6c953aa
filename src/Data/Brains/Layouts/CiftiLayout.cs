using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>A CIFTI file with a map per presentation.</summary>
internal sealed class CiftiLayout : ILayout
{
    public ImageFile? Open(ResponseSource source)
    {
        if (ByteInput.Extension(source.Path) != ".nii" || NiftiImage.Open(source.Path) is not { Header.IsCifti: true } image)
        {
            return null;
        }

        var file = CiftiFile.Open(image);
        return new ImageFile(source, "CIFTI", file.Maps) { Names = Labels.OfMaps(source.Path, file.MapNames) };
    }
}
