using NeuroBasis.Data.Tables;
using NeuroBasis.Data.Tables.Formats;

namespace NeuroBasis.Data.Catalog;

/// <summary>The manifests and the project's own tables, which are part of the assembly.</summary>
internal static class BuiltIn
{
    public const string DefaultStudy = "demo";
    public const string DefaultFeatures = "open-5000";

    private const string ManifestPrefix = "manifests/";

    /// <summary>Studies first, then feature tables.</summary>
    public static IReadOnlyList<DataManifest> Manifests { get; } = [.. typeof(BuiltIn).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(ManifestPrefix, StringComparison.Ordinal))
        .Select(ReadManifest)
        .OrderBy(manifest => !manifest.IsStudy)
        .ThenBy(manifest => manifest.Name, StringComparer.Ordinal)];

    public static DataManifest? Find(string name) =>
        Manifests.FirstOrDefault(manifest => manifest.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The names of the studies, or of the feature tables, for messages and help.</summary>
    public static string Listing(bool studies) =>
        string.Join(", ", Manifests.Where(manifest => manifest.IsStudy == studies).Select(manifest => manifest.Name));

    public static Stream Open(DataFile file) => Resource("data/" + file.Name);

    public static IEnumerable<TextRow> Rows(DataFile file) =>
        DelimitedText.Rows(file.Name, ',', () => new StreamReader(Open(file)));

    public static NamedTable Table(DataFile file) =>
        TableReader.Read(new TableSource(file.Name, Rows(file)) { DecimalMark = '.' }, ReadOptions.Default);

    private static Stream Resource(string name) =>
        typeof(BuiltIn).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"{name} is not embedded.");

    private static DataManifest ReadManifest(string resource)
    {
        using var reader = new StreamReader(Resource(resource));
        return ManifestJson.Parse(reader.ReadToEnd(), resource, ManifestJson.Default.DataManifest, DataManifest.CurrentFormat);
    }
}
