using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Cli.Inputs;

/// <summary>Writes a request back as options, in one form however it was typed.</summary>
internal static class RequestDescription
{
    private static readonly string[] FileOptions = ["dataset", "responses", "mask", "stimulus-names", "features", "vocabulary", "handcrafted"];

    public static IReadOnlyList<string> Arguments(StudyRequest request) =>
    [
        .. Given(request).SelectMany(option => option.Values.Prepend("--" + option.Name)),
        .. request.DropMissing ? ["--drop-missing"] : Array.Empty<string>(),
    ];

    public static Dictionary<string, string> Settings(StudyRequest request)
    {
        var settings = Given(request).ToDictionary(
            option => option.Name,
            option => string.Join(',', FileOptions.Contains(option.Name) ? option.Values.Select(Path.GetFileName) : option.Values));
        settings["drop-missing"] = request.DropMissing ? "true" : "false";
        return settings;
    }

    private static IEnumerable<(string Name, IReadOnlyList<string> Values)> Given(StudyRequest request)
    {
        var dataset = request.Responses.Count > 0 ? request.Dataset : request.Dataset ?? BuiltIn.DefaultStudy;
        var usualTable = dataset is null || BuiltIn.Find(dataset) is not null ? BuiltIn.DefaultFeatures : null;
        var sources = request.Features.DefaultIfEmpty(new FeatureSource(null)).ToList();
        var tables = sources.Select(source => (Table: source.Table ?? usualTable, source.Kind)).Distinct().ToList();
        var vocabularies = sources.Select(source => source.Vocabulary).Distinct().ToList();
        var participants = request.Participants.Distinct(Names.Comparer).Order(StringComparer.OrdinalIgnoreCase);
        (string Name, IEnumerable<string?> Values)[] options =
        [
            ("dataset", [dataset]),
            ("responses", request.Responses),
            ("mask", request.Masks),
            ("stimulus-names", request.StimulusNames),
            ("stimulus-column", [request.StimulusColumn]),
            ("response-variable", [request.ResponseVariable]),
            ("participants", request.Participants.Count > 0 ? [string.Join(',', participants)] : []),
            ("features", tables.Select(table => table.Table)),
            ("feature-kind", tables.Select(table => table.Kind?.ToString().ToLowerInvariant())),
            ("vocabulary", vocabularies is [null] ? [] : vocabularies.Select(file => file ?? InputOptions.WholeTable)),
            ("handcrafted", [request.Handcrafted]),
            .. ReadingOptions.Given(request.ReadOptions).Select(option => (option.Name, Enumerable.Repeat(option.Value, 1))),
        ];
        return options
            .Select(option => (option.Name, Values: (IReadOnlyList<string>)[.. option.Values.OfType<string>()]))
            .Where(option => option.Values.Count > 0);
    }
}
