namespace NeuroBasis.Data.Brains.Regions;

/// <summary>A value that occurs in an atlas.</summary>
/// <param name="Number">The value.</param>
/// <param name="Name">The name that the atlas itself gives it, if any.</param>
/// <param name="File">For a surface, the file that it occurs in, since each hemisphere may have its own.</param>
internal sealed record StoredRegion(double Number, string? Name = null, string? File = null);
