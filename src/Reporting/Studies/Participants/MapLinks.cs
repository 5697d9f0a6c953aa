using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Maps;

namespace NeuroBasis.Reporting.Studies.Participants;

/// <summary>The section that saves a participant's maps and links to them.</summary>
internal static class MapLinks
{
    private const int WordsPerFigure = 5;

    /// <summary>The figures are null where the data has no coordinates.</summary>
    public static Section Of(ParticipantResults person, MapFigures? figures)
    {
        var reliability = person.Details is [{ Stability: { } values } leading, ..]
            ? MapFiles.Of(
                leading, "reliability", $"maps/{person.FileName}/stability", [.. Enumerable.Range(0, values.Length)], values)
            : [];
        var details = person.Details;
        Block[] blocks =
        [
            .. Listed(
                "Every map at full resolution, in the data's own space. Unused voxels are zero, and undefined values NaN.",
                details.SelectMany(detail => Measures(person, detail)).Concat(reliability)),
            .. details.SelectMany(detail => Listed(
                $"Each word's weights, for {person.Label(detail)}:", Words(person, detail, "weights", word => word.Weights))),
            .. Listed("The weights as glass brains (SVG):", WeightFigures(person, figures)),
            .. details.SelectMany(detail => Listed(
                $"Each word's correlations{(details.Count > 1 ? $", for {detail.Features}" : "")}:",
                Words(person, detail, "correlations", word => word.Correlations))),
        ];
        return new Section("Map files", blocks);
    }

    private static Block[] Listed(string introduction, IEnumerable<Link> links) =>
        links.ToList() is [_, ..] some ? [introduction, new Links(some)] : [];

    private static IEnumerable<Link> Measures(ParticipantResults person, ParticipantDetail detail)
    {
        (string Name, float[]? Values)[] maps =
        [
            ("quality", detail.Quality),
            ("quality-significant", SignificantVoxels.Quality(detail, otherwise: 0)),
            ("r-squared", detail.RSquared),
            ("noise-ceiling", VoxelFile.Ceilings(person, detail)),
            ("noise", detail.Noise),
            ("observed", detail.Example?.Observed),
            ("predicted", detail.Example?.Predicted),
            .. FileNames.Of([.. detail.Gains.Select(gain => gain.Table)])
                .Zip(detail.Gains, (table, gain) => ($"unique-{table}", gain.Values)),
        ];
        var suffix = person.Suffix(detail);
        return maps.SelectMany(map => Saved(person, detail, map.Name + suffix, map.Name + suffix, map.Values));
    }

    private static IEnumerable<Link> Words(
        ParticipantResults person, ParticipantDetail detail, string folder, Func<WordWeights, float[]?> values) =>
        detail.Words.Zip(FileNames.Of([.. detail.Words.Select(word => word.Word)]), (word, file) => (Word: word, File: file))
            .SelectMany(map =>
                Saved(person, detail, map.Word.Word, $"{folder}{person.Suffix(detail)}/{map.File}", values(map.Word)));

    private static IEnumerable<Link> Saved(
        ParticipantResults person, ParticipantDetail detail, string label, string file, float[]? values) =>
        values is [_, ..] ? MapFiles.Of(detail, label, $"maps/{person.FileName}/{file}", detail.Voxels, values) : [];

    private static IEnumerable<Link> WeightFigures(ParticipantResults person, MapFigures? figures) =>
        (figures?.Weights() ?? []).Chunk(WordsPerFigure).Select((drawings, place) =>
        {
            var figure = new Figure(
                $"brain-weights-{place + 1}",
                "Each word's weights, divided by their root mean square, which is given in brackets.",
                Drawing.Stacked(drawings));
            var first = (place * WordsPerFigure) + 1;
            return new Link($"words {first} to {first + drawings.Length - 1}", $"figures/{person.FileName}/{figure.Name}.svg")
            {
                Write = path => AtomicFile.WriteText(path, figure.ToFile(Caveats.Stamp(person.Study.Summary))),
            };
        });
}
