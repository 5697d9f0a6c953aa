using NeuroBasis.Data.Brains.Images;

namespace NeuroBasis.Data.Brains.Formats;

/// <summary>What a GIFTI or CIFTI file holds.</summary>
/// <param name="Maps">The values, still in the file.</param>
/// <param name="MapNames">One per map; empty where it has none.</param>
/// <param name="Labels">For an atlas, the region that each value stands for.</param>
internal sealed record SurfaceFile(ImageSeries Maps, IReadOnlyList<string> MapNames, IReadOnlyDictionary<double, string> Labels);
