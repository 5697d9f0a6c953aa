using MathNet.Numerics.Statistics;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Figures.Brains;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Maps;
using NeuroBasis.Reporting.Tables;
using Histogram = NeuroBasis.Reporting.Figures.Histogram;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>Noise level, prediction quality and its ceiling per voxel.</summary>
internal static class VoxelSection
{
    private const int BestVoxels = 10;

    private static readonly double[] Percentiles = [0.05, 0.5, 0.95];

    public static Section Of(ParticipantResults person)
    {
        const string Title = "Voxels";
        if (person.Details is not [var leading, ..] details)
        {
            return new Section(Title, []);
        }

        var ceilings = VoxelFile.Ceilings(person, leading);
        Cell[][] repeated = ceilings is null ? [] :
        [
            Spread("Reliability", Array.ConvertAll(leading.Voxels, voxel => leading.Stability![voxel])),
            Spread("Noise ceiling", ceilings),
        ];
        var table = new ReportTable(
            "voxels",
            $"The spread over the {Format.Count(leading.Voxels.Length, "voxel")} used. Noise is the root mean square residual " +
            "of a fit on all stimuli, in the images' units. Quality is the correlation over stimuli " +
            $"(r) between a voxel's observed values and its held-out predictions. {NoiseCeiling.Explanation(leading)}".TrimEnd(),
            ["Measure", "5th percentile", "Median", "95th percentile"],
            [
                .. details.SelectMany(detail => new[]
                {
                    Spread($"Noise, {person.Label(detail)}", detail.Noise),
                    Spread($"Quality, {person.Label(detail)}", detail.Quality),
                }),
                .. repeated,
            ]);
        var label = person.Label(leading);
        var defined = leading.Quality.Count(float.IsFinite);
        var positive = $"It is above zero in {Format.Count(leading.Quality.Count(quality => quality > 0))} of " +
            $"{Format.Count(defined, "voxel")}" +
            (defined < leading.Quality.Length ? "; the rest had too few predictions, or constant ones." : ".");
        return new Section(
            Title,
            [
                table,
                .. Chart(
                    "noise", $"The noise level that {label} estimates for each voxel.", "Estimated noise level", leading.Noise),
                .. Chart(
                    "quality",
                    $"Held-out prediction quality of {label}. {positive}",
                    "Correlation of observed with predicted",
                    leading.Quality),
                .. Best(leading, ceilings),
                new Links([.. details.Select(detail => VoxelFile.Of(person, detail))]),
            ]);
    }

    private static double[] Finite(float[] values) => [.. values.Where(float.IsFinite).Select(value => (double)value)];

    private static Cell[] Spread(string label, float[] values)
    {
        var percentiles = Array.ConvertAll(Percentiles, Finite(values).Quantile);

        // Images come in any unit.
        var format = percentiles.Max(Math.Abs) is < 0.01 or >= 1000 ? "0.00e0" : Format.ThreeDecimals;
        return [label, .. percentiles.Select(value => Cell.Number(value, format))];
    }

    private static Figure[] Chart(string name, string caption, string axis, float[] values) =>
        Finite(values) is [_, ..] finite ? [new Figure(name, caption, Histogram.Draw(finite, axis, "Voxels"))] : [];

    /// <summary>
    /// Without coordinates there are no peaks, but a voxel's name in the input or its region still says where it is.
    /// </summary>
    private static Block[] Best(ParticipantDetail detail, float[]? ceilings)
    {
        var rows = Enumerable.Range(0, detail.Voxels.Length).Where(entry => float.IsFinite(detail.Quality[entry]))
            .OrderByDescending(entry => detail.Quality[entry]).Take(BestVoxels)
            .Select(entry => (Entry: entry, Voxel: detail.Voxels[entry]))
            .Select(best => new Cell[]
            {
                Cell.Count(best.Voxel),
                VoxelFile.NameOf(detail, best.Voxel) ?? "",
                Cell.Number(detail.Quality[best.Entry]),
                Cell.Number(ceilings?[best.Entry]),
                detail.Regions?.NameOf(best.Voxel) ?? "",
            });
        var table = new ReportTable(
            "best-voxels",
            "The voxels with the highest prediction quality (r), numbered from 0. Being the best of many, they overstate it.",
            ["Voxel", "Name", "r", "Noise ceiling", "Region"],
            [.. rows]);
        return detail.Grid is not null || detail is { VoxelNames: null, Surface: null, Regions: null } || table.Rows.Count == 0
            ? []
            : [table.WithoutEmptyColumns()];
    }
}
