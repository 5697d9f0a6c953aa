using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains;

/// <summary>Where one participant's responses are. Whatever is left unset is found by convention.</summary>
internal sealed record ResponseSource(string Path)
{
    /// <summary>The matrix, in a MAT file that holds several.</summary>
    public string? Variable { get; init; }

    /// <summary>Each presentation's stimulus, where the caller already knows it.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>Each presentation's stimulus: a list, an events table, or a .npy or MAT file.</summary>
    public string? NamesFile { get; init; }

    /// <summary>The names' variable, in <see cref="NamesFile"/> or else in the responses' own MAT file.</summary>
    public string? NamesVariable { get; init; }

    /// <summary>The names' column in an events table. It also stands in for an unset <see cref="NamesVariable"/>.</summary>
    public string? NamesColumn { get; init; }

    /// <summary>A NIfTI volume whose nonzero voxels are used.</summary>
    public string? MaskFile { get; init; }

    /// <summary>How text is read.</summary>
    public ReadOptions Options { get; init; } = ReadOptions.Default;
}
