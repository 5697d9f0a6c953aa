using System.Text.Json.Serialization;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Features.Similarity;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Loading;

/// <summary>The brain data and the features of a study. Each property does what the option of that name does.</summary>
public partial record StudyInputs
{
    /// <summary>A built-in name or a study manifest. Null means the responses, or without them the demo.</summary>
    public string? Dataset { get; init; }

    /// <summary>Instead of a data set or files: each participant's images, presentations by voxels.</summary>
    public IReadOnlyList<NamedMatrix> Images { get; init; } = [];

    /// <summary>The participants to use. Empty means all.</summary>
    public IReadOnlyList<string> Participants { get; init; } = [];

    /// <summary>Each becomes one table. Empty means the study's default.</summary>
    public IReadOnlyList<FeatureSource> Features { get; init; } = [];

    /// <summary>
    /// A table that each fold removes from features and images. Null means the study manifest's, if it has one.
    /// </summary>
    public FeatureSource? Confounds { get; init; }

    /// <summary>A file of the words among which held-out images are ranked. It turns the rank on.</summary>
    public string? RankWords { get; init; }

    /// <summary>The word vectors behind <c>similarity</c>: a file, or by default <see cref="WordModel"/>.</summary>
    public string? Vectors { get; init; }

    /// <summary>The model that embeds words, such as <c>MiniLm</c> of NeuroBasis.Embeddings. It is not serialised.</summary>
    [JsonIgnore]
    public IWordModel? WordModel { get; init; }

    /// <summary>A built-in name or a file that replaces the study's own handcrafted table.</summary>
    public string? Handcrafted { get; init; }

    /// <summary>Whether a stimulus that some participant or table lacks is left out, instead of being an error.</summary>
    public bool DropMissing { get; init; }

    /// <summary>The download cache. Null means NEUROBASIS_DATA, or else the user's cache folder.</summary>
    public string? DataDirectory { get; init; }

    /// <summary>Whether downloads are forbidden. NEUROBASIS_OFFLINE has the same effect.</summary>
    public bool Offline { get; init; }

    /// <summary>Decides all that is random: k-fold parts, permutations, intervals and the demo's participants.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Whether the protocol scores a handcrafted table.</summary>
    internal bool WantsHandcrafted { get; init; }

    /// <summary>Whether the tables need rows for other words than the stimuli, to rank images among.</summary>
    internal bool WantsOtherWords { get; init; }

    /// <summary>For decoding: whether images without names are read too.</summary>
    internal bool NamesAreOptional { get; init; }

    /// <summary>For decoding: the voxels per image, which show the way round of an array that no names fit.</summary>
    internal int? ExpectedRowLength { get; init; }

    /// <summary>The table of a study that names none of its own.</summary>
    internal string DefaultFeatures { get; init; } = BuiltIn.DefaultFeatures;

    /// <summary>
    /// All that can change a result, in one form however it was given. Files go by name, since their checksums identify them.
    /// </summary>
    internal Dictionary<string, string> Settings()
    {
        var hasOwnImages = Responses.Count + Images.Count > 0 || ImageTable is not null;
        var dataset = Canonical(Dataset) ?? (hasOwnImages ? null : BuiltIn.DefaultStudy);
        var usualTable = dataset == BuiltIn.DefaultStudy ? BuiltIn.DefaultFeatures
            : dataset is null || BuiltIn.Find(dataset) is not null ? DefaultFeatures
            : null;
        var sources = Features.DefaultIfEmpty(new FeatureSource(null)).ToList();
        var isNarrowed = sources.Any(source => source.Vocabulary is not null);
        (string Name, string? Value)[] settings =
        [
            ("dataset", Path.GetFileName(dataset)),
            .. ResponseSettings(),
            ("participants", string.Join(',', Participants.Distinct(Names.Comparer).Order(StringComparer.OrdinalIgnoreCase))),
            ("features", FileNames(sources.Select(source => Canonical(source.Table) ?? usualTable))),
            ("feature-kind", string.Join(',', sources.Select(source => source.Kind).OfType<Enum>()).ToLowerInvariant()),
            ("vocabulary", isNarrowed ? FileNames(sources.Select(one => one.Vocabulary ?? FeatureSource.WholeTable)) : null),
            ("vectors", NamesModel(Vectors) ? null : Path.GetFileName(Vectors)),
            ("handcrafted", Path.GetFileName(Canonical(Handcrafted))),
            ("confounds", Confounds?.Matrix?.Name ?? Path.GetFileName(Canonical(Confounds?.Table))),
            ("rank-words", Path.GetFileName(RankWords)),
            ("drop-missing", DropMissing ? "true" : "false"),
            .. TableSettings(),
        ];
        return settings.Where(setting => setting.Value is [_, ..]).ToDictionary(one => one.Name, one => one.Value!);
    }

    /// <summary>The same inputs with their relative paths starting from a folder, for a process that works elsewhere.</summary>
    internal StudyInputs StartingFrom(string folder)
    {
        string Located(string path) => Path.Combine(folder, path);
        string? Table(string? name) =>
            name is null || BuiltIn.Find(name) is not null || IsSimilarity(name) ? name : Located(name);
        FeatureSource Source(FeatureSource source) => source with
        {
            Table = source.Matrix is null ? Table(source.Table) : source.Table,
            Vocabulary = Mapped(source.Vocabulary, Located),
        };
        return WithResponsePaths(Located) with
        {
            Dataset = Table(Dataset),
            Features = [.. Features.Select(Source)],
            Confounds = Confounds is null or { Table: Data.Features.Confounds.None } ? Confounds : Source(Confounds),
            RankWords = Mapped(RankWords, Located),
            Vectors = NamesModel(Vectors) ? Vectors : Mapped(Vectors, Located),
            Handcrafted = Table(Handcrafted),
            DataDirectory = Mapped(DataDirectory, Located),
        };
    }

    /// <summary>A built-in name in its own spelling, or else the name as it is.</summary>
    internal static string? Canonical(string? name) =>
        name is null ? null : IsSimilarity(name) ? FeatureSource.Similarity : BuiltIn.Find(name)?.Name ?? name;

    private static bool IsSimilarity(string name) => name.Equals(FeatureSource.Similarity, StringComparison.OrdinalIgnoreCase);

    private static string? Mapped(string? path, Func<string, string> map) => path is null ? null : map(path);

    private static string FileNames(IEnumerable<string?> paths) => string.Join(
        ',', paths.OfType<string>().Select(path => Path.GetFileName(Path.TrimEndingDirectorySeparator(path))));

    private bool NamesModel(string? vectors) => string.Equals(vectors, WordModel?.Name, StringComparison.OrdinalIgnoreCase);
}
