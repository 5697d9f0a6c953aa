using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>An F with F'F = U U', from the blocks of U. It gives every ||x_j' U|| as ||F x_j||.</summary>
internal sealed class DualFactor
{
    private readonly Cholesky _cholesky = new();
    private readonly Dense _sum = new();
    private readonly Dense _part = new();
    private bool _isEmpty;

    /// <summary>With more tasks than samples, a triangular factor is far smaller than U'. Otherwise F is U' itself.</summary>
    public bool IsTriangular { get; private set; }

    public void Begin(TaskBlocks tasks)
    {
        IsTriangular = 2 * tasks.Count > tasks.Samples;
        _isEmpty = true;
    }

    public void Add(Dense dual)
    {
        if (!IsTriangular)
        {
            _sum.TransposeFrom(dual);
        }
        else if (_isEmpty)
        {
            Products.Gram(dual, _sum);
        }
        else
        {
            _sum.Add(1, Products.Gram(dual, _part));
        }

        _isEmpty = false;
    }

    /// <summary>Returns F, which holds until the next <see cref="Begin"/>.</summary>
    public Dense Finish() => IsTriangular ? _cholesky.Factor(_sum, 1e-14).Upper : _sum;

    /// <summary>All three steps at once.</summary>
    public Dense Of(TaskBlocks tasks, IEnumerable<Dense> duals)
    {
        Begin(tasks);
        foreach (var dual in duals)
        {
            Add(dual);
        }

        return Finish();
    }
}
