namespace NeuroBasis.Evaluation.Studies;

/// <summary>Where a participant's values lie on a surface.</summary>
/// <param name="Format">The format that they came in, and that maps go out in.</param>
internal sealed record SurfaceSpace(string Format);
