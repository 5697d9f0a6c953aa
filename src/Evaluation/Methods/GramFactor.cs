using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Methods;

/// <summary>A square L with L L' = Y Y', which stands in for any number of voxels.</summary>
internal sealed class GramFactor
{
    // Centred images have one rank less than they have rows.
    private const double Jitter = 1e-15;

    private readonly Cholesky _cholesky = new();
    private readonly Dense _lower = new();

    public Dense Of(Dense gram) => _lower.TransposeFrom(_cholesky.Factor(gram, Jitter).Upper);

    /// <summary>The W with W L = <paramref name="product"/>, for the last factor.</summary>
    public Dense DivideOut(Dense product, Dense result) => _cholesky.DivideByLower(result.CopyFrom(product));
}
