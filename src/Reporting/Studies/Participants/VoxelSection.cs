using MathNet.Numerics.Statistics;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Tables;
using Histogram = NeuroBasis.Reporting.Figures.Histogram;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>Noise level and prediction quality per voxel.</summary>
internal static class VoxelSection
{
    private static readonly double[] Percentiles = [0.05, 0.5, 0.95];

    public static Section Of(ParticipantResults person)
    {
        const string Title = "Voxels";
        if (person.Details is not [var leading, ..] details)
        {
            return new Section(Title, []);
        }

        var table = new ReportTable(
            "voxels",
            $"The spread over the {Format.Count(leading.Voxels.Length, "voxel")} used. Noise is the root mean square residual " +
            "of a fit on all stimuli (the paper's equation 14), in the images' units. Quality is the correlation over stimuli " +
            "between a voxel's observed values and its held-out predictions.",
            ["Measure", "5th percentile", "Median", "95th percentile"],
            [
                .. details.SelectMany(detail => new[]
                {
                    Spread($"Noise, {person.Label(detail)}", detail.Noise),
                    Spread($"Quality, {person.Label(detail)}", detail.Quality),
                }),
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
                new Links([.. details.Select(detail => Values(person, detail))]),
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

    private static Link Values(ParticipantResults person, ParticipantDetail detail)
    {
        var shape = detail.Grid?.Shape;
        string[] header = ["voxel", "noise", "quality", .. shape is null ? [] : new[] { "i", "j", "k" }];
        var rows = detail.Voxels.Select((voxel, place) =>
            (object?[])[voxel, detail.Noise[place], detail.Quality[place], .. Indices(voxel)]);
        return new Link(
            $"Every voxel's values for {person.Label(detail)} (CSV)",
            $"maps/{person.FileName}/voxels{person.Suffix(detail)}.csv")
        {
            Write = path => CsvOutput.Write(path, header, rows),
        };

        object?[] Indices(int voxel) =>
            shape is not null && detail.Grid!.Cells[voxel] is var cell
                ? [cell % shape[0], cell / shape[0] % shape[1], cell / shape[0] / shape[1]]
                : [];
    }
}
