using NeuroBasis.Data.Brains.Formats;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>Tells a mask or an atlas from the response to a stimulus that is called "mask", "gas_mask" or "label".</summary>
internal static class MaskLikeness
{
    /// <summary>Interpolation leaves a mask with negative values of less than this share of its largest.</summary>
    private const double Overshoot = 0.2;

    /// <summary>Whether a file that is named like a mask has negative values, which responses have and masks do not.</summary>
    public static bool HoldsResponses(string path)
    {
        try
        {
            if (!NiftiImage.HasExtension(path) || NiftiImage.Open(path) is not { Header.IsCifti: false } image)
            {
                return false;
            }

            var values = Array.FindAll(image.Volumes().ReadFirst(toTheEnd: false), double.IsFinite);
            var negative = values.Where(value => value < 0).Distinct().ToList();

            // Some atlases mark their background with -1.
            return negative.Count > 1 && -negative.Min() > Overshoot * values.Max();
        }
        catch (InputException)
        {
            // If the file is needed as a mask, reading it as one will report the damage.
            return false;
        }
    }
}
