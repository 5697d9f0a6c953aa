using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Features;

/// <summary>The Natural Scenes Dataset numbers its pictures in two ways: 73KID counts from 1, and nsdId from 0.</summary>
internal static class NumberedNames
{
    private static readonly Dictionary<string, int> FirstNumbers = new() { ["73kid"] = 1, ["nsdid"] = 0 };

    /// <summary>Asks for the images' names to be shifted where the features count from another start.</summary>
    /// <param name="table">The features' file, for messages.</param>
    /// <param name="reading">How it was read.</param>
    /// <param name="labels">Where the images' names came from.</param>
    /// <param name="warnings">Hears of a shift, or that one may be needed.</param>
    public static void Check(string table, TableReading reading, Labels? labels, List<string> warnings)
    {
        int? FirstOf(string? heading) => FirstNumbers.TryGetValue(Names.Key(heading ?? ""), out var first) ? first : null;
        var ofNames = FirstOf(labels?.Reading?.Column);
        var ofFeatures = FirstOf(reading.NameHeading);
        if (ofNames is null || ofFeatures is null)
        {
            if (ofFeatures == 0 || (ofNames == 1 && reading.NamesAreRowNumbers))
            {
                warnings.Add(
                    $"{table} numbers its rows as nsdId does, from 0, and the images' names were joined with them as they are. " +
                    "If those are 73KID, which counts from 1, every image has its neighbour's features.");
            }

            return;
        }

        var shift = ofFeatures.Value - ofNames.Value;
        var names = labels!.Reading!;
        if (names.Shift == 0 && shift != 0)
        {
            throw StimulusMismatch.Error(
                $"{table} and {labels.Origin} count from different starts.", names with { Shift = shift });
        }

        if (names.Shift != shift)
        {
            throw new InputException($"The feature tables mix 73KID and nsdId. Number {table} as the others are.");
        }

        if (shift != 0)
        {
            warnings.Add(
                $"73KID counts from 1 and nsdId from 0, so the stimuli were renumbered by {shift:+0;-0} to be those of {table}.");
        }
    }
}
