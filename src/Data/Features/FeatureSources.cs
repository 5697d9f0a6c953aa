using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Features;

/// <summary>Completes and labels the tables that a run asks for.</summary>
internal static class FeatureSources
{
    /// <summary>Gives the study's default to every source that names no table.</summary>
    public static List<FeatureSource> Complete(IReadOnlyList<FeatureSource> requested, FeatureSource usual) =>
        [.. requested.DefaultIfEmpty(usual).Select(source => source.Table is not null
            ? source
            : source.Matrix is not null ? source with { Table = source.Matrix.Name }
            : new FeatureSource(usual.Table, source.Vocabulary ?? usual.Vocabulary, source.Kind ?? usual.Kind))];

    /// <summary>Short and distinct: "glove-300", or with a vocabulary "open-5000:tools".</summary>
    public static List<string> Labels(IReadOnlyList<FeatureSource> sources)
    {
        var tables = sources.Select(source => source.Table!).ToList();
        var vocabularies = sources.Select(source => source.Vocabulary).OfType<string>().ToList();
        var taken = Names.SetOf([]);
        return [.. sources.Select(source =>
        {
            var table = BuiltIn.Find(source.Table!)?.Name ?? Shortest(source.Table!, tables);
            var label = source.Vocabulary is null ? table : $"{table}:{Shortest(source.Vocabulary, vocabularies)}";
            return Enumerable.Range(1, sources.Count).Select(copy => copy == 1 ? label : $"{label} ({copy})").First(taken.Add);
        })];
    }

    private static string Shortest(string path, List<string> all)
    {
        Func<string, string>[] forms =
        [
            ByteInput.Stem,
            file => Path.GetFileName(file),
            file => $"{Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file)))}/{ByteInput.Stem(file)}",
        ];
        bool IsOwn(Func<string, string> form) =>
            form(path).Length > 0 && all.All(other => other == path || !Names.Comparer.Equals(form(other), form(path)));
        return Names.Clean(forms.FirstOrDefault(IsOwn, forms[1])(path));
    }
}
