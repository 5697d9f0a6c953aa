using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>The inner products of a table's rows, once its columns are standardised on a fold's training rows.</summary>
internal sealed class StandardizedKernel
{
    // A wide table goes by blocks of columns, which stay in the second-level cache while they are scaled and multiplied.
    private const int BlockColumns = 384;

    private readonly CentredRows _columns = new();
    private readonly Dense _part = new();
    private readonly Dense _factors = new();

    public Dense Training { get; } = new();

    /// <summary>Held-out by training rows.</summary>
    public Dense HeldOut { get; } = new();

    /// <inheritdoc cref="CentredRows.Factors"/>
    public ReadOnlySpan<double> Factors => _factors.Row(0);

    public void Load(Dense table, Fold fold)
    {
        _factors.Reshape(1, table.Columns);
        for (var first = 0; first < table.Columns; first += BlockColumns)
        {
            var block = table.Columns <= BlockColumns ? table : Block(table, first);
            _columns.Load(block, fold.Training, fold.HeldOut, standardize: true).Factors.CopyTo(_factors.Row(0)[first..]);
            if (first == 0)
            {
                Products.Gram(_columns.Training, Training);
                Products.MultiplyTranspose(_columns.HeldOut, _columns.Training, HeldOut);
                continue;
            }

            Training.Add(1, Products.Gram(_columns.Training, _part));
            HeldOut.Add(1, Products.MultiplyTranspose(_columns.HeldOut, _columns.Training, _part));
        }
    }

    private Dense Block(Dense table, int first)
    {
        _part.Reshape(table.Rows, Math.Min(BlockColumns, table.Columns - first));
        for (var row = 0; row < table.Rows; row++)
        {
            table.Row(row).Slice(first, _part.Columns).CopyTo(_part.Row(row));
        }

        return _part;
    }
}
