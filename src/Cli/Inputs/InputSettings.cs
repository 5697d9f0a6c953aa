using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Cli.Inputs;

/// <summary>Describes a request in one form, however it was typed.</summary>
internal static class InputSettings
{
    /// <summary>Every input option that can change a result. Files go by name, since their checksums identify them.</summary>
    public static Dictionary<string, string> Of(StudyRequest request)
    {
        var dataset = request.Dataset ?? (request.Responses.Count == 0 ? BuiltIn.DefaultStudy : null);
        var usualTable = dataset is null || BuiltIn.Find(dataset) is not null ? BuiltIn.DefaultFeatures : null;
        var sources = request.Features.DefaultIfEmpty(new FeatureSource(null)).ToList();
        var isNarrowed = sources.Any(source => source.Vocabulary is not null);
        var participants = request.Participants.Distinct(Names.Comparer).Order(StringComparer.OrdinalIgnoreCase);
        (string Name, string? Value)[] options =
        [
            ("dataset", Path.GetFileName(dataset)),
            ("responses", Files(request.Responses)),
            ("mask", Files(request.Masks)),
            ("stimulus-names", Files(request.StimulusNames)),
            ("stimulus-column", request.StimulusColumn),
            ("response-variable", request.ResponseVariable),
            ("participants", string.Join(',', participants)),
            ("features", Files(sources.Select(source => source.Table ?? usualTable))),
            ("feature-kind", string.Join(',', sources.Select(source => source.Kind).OfType<Enum>()).ToLowerInvariant()),
            ("vocabulary", isNarrowed ? Files(sources.Select(source => source.Vocabulary ?? InputOptions.WholeTable)) : null),
            ("handcrafted", Path.GetFileName(request.Handcrafted)),
            ("drop-missing", request.DropMissing ? "true" : "false"),
            .. ReadingOptions.Given(request.ReadOptions),
        ];
        return options.Where(option => option.Value is [_, ..]).ToDictionary(option => option.Name, option => option.Value!);
    }

    private static string Files(IEnumerable<string?> paths) => string.Join(',', paths.OfType<string>().Select(Path.GetFileName));
}
