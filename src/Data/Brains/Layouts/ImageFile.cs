using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Naming;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>One file of responses, and all that it says of itself.</summary>
/// <param name="Source">The file and its options.</param>
/// <param name="Format">What it was read as, such as "NIfTI". Null if its reader has already said so.</param>
/// <param name="Images">Its images.</param>
internal sealed record ImageFile(ResponseSource Source, string? Format, ImageSeries Images)
{
    public string Path => Source.Path;

    /// <summary>For an array whose images may lie along its other end: those. The number of names decides.</summary>
    public ImageSeries? Turned { get; init; }

    /// <summary>A sentence about its size without the full stop, for when the names do not fit.</summary>
    public string Size { get; init; } = $"{Source.Path} has {Images.Count} {(Images.Space.Volume is null ? "maps" : "volumes")}";

    /// <summary>A sentence about its content, for when no names are found.</summary>
    public string Content { get; init; } = "";

    public Labels? Names { get; init; }

    /// <summary>Whether no file of names can replace <see cref="Names"/>.</summary>
    public bool NamesAreFinal { get; init; }

    /// <summary>Whether the program itself marks the image as no stimulus's, as SPM does for motion and constants.</summary>
    public bool IsNuisance { get; init; }

    /// <summary>The column of the design that the file's one image estimates, where the program says so.</summary>
    public Regressor? Regressor { get; init; }

    /// <summary>The step of the program's analysis. Files of one level are repeats of each other, and others are not.</summary>
    public string? Level { get; init; }

    /// <summary>Each image's place in the file, from 0, where the images were sorted into the order of presentation.</summary>
    public IReadOnlyList<int>? Places { get; init; }

    /// <summary>Each image's condition, from 1, where the program numbers them.</summary>
    public int[]? Conditions { get; init; }

    /// <summary>The run of all its images, where the program says so. Equal texts mean the same run in any file.</summary>
    public string? Run { get; init; }

    /// <summary>Each image's run within this file.</summary>
    public IReadOnlyList<string>? Runs { get; init; }

    /// <summary>The mask that the program saved.</summary>
    public string? Mask { get; init; }

    /// <summary>Other files that were read for it.</summary>
    public IReadOnlyList<string> Companions { get; init; } = [];
}
