using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Catalog;

/// <summary>How a built-in manifest's files are read.</summary>
internal enum DataLayout
{
    /// <summary>A study that is generated.</summary>
    Simulated,

    /// <summary>A study in one MAT file ("images") whose X1 to X9 have the "rows" of a list, and optional anatomy.</summary>
    ReducedImages,

    /// <summary>A study with a file per participant, whose name is the file's role.</summary>
    Presentations,

    /// <summary>Features in an ordinary "table".</summary>
    Table,

    /// <summary>Features in three MAT files: "table", "rows" and "columns".</summary>
    Matrix,

    /// <summary>Features as Mitchell's web page lists them.</summary>
    VerbPage,

    /// <summary>Ratings of 1,000 nouns in an .npz "table", whose last columns measure the pictures of Mitchell's 60.</summary>
    Pictures,
}

/// <summary>A built-in study or feature table: a file of data-manifests/.</summary>
internal sealed record DataManifest(
    int FormatVersion,
    string Name,
    DataLayout Layout,
    string Description,
    string Credit,
    IReadOnlyList<string> Caveats,
    IReadOnlyList<DataFile> Files,
    FeatureKind? FeatureKind = null,
    string? Handcrafted = null,
    SourceNote? Anatomy = null)
{
    public const int CurrentFormat = 1;

    public bool IsStudy => Layout is DataLayout.Simulated or DataLayout.ReducedImages or DataLayout.Presentations;

    public SourceNote Note => new(Name, Description, Credit, Caveats);

    public DataFile File(string role) => Files.Single(file => file.Role == role);
}

/// <summary>One file of a manifest.</summary>
/// <param name="Role">Its part in the layout.</param>
/// <param name="Name">Its name in the cache.</param>
/// <param name="Url">Null for a file that is built into the tool.</param>
/// <param name="Bytes">Its size, if known.</param>
/// <param name="Sha256">Null where none is published; the first download then records one.</param>
/// <param name="IsOptional">Whether a run can do without it.</param>
internal sealed record DataFile(
    string Role, string Name, Uri? Url = null, long? Bytes = null, string? Sha256 = null, bool IsOptional = false);
