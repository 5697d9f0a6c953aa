using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>Turns the current weights into coefficients, and certifies them against all candidates.</summary>
internal sealed class CurrentFit(WorkingSet set, Resolvent resolvent, CandidateScan scan)
{
    private readonly Certificate _certificate = new();
    private readonly DualFactor _factor = new();
    private readonly Dense _dualInBasis = new();
    private readonly Dense _blockCoefficients = new();
    private readonly Dense _coefficients = new();
    private readonly Dense _direction = new();
    private int[] _support = [];

    /// <summary>X' of the last fit's words, a row per word.</summary>
    public Dense SupportColumns { get; } = new();

    /// <summary>What makes the last fit's U feasible, and the lower bound that it then gives.</summary>
    public (double Scale, double Value) Dual { get; private set; }

    /// <summary>Without <paramref name="keepsCoefficients"/>, the fit has them for no task.</summary>
    public SparseFit Certify(double lambda, bool keepsCoefficients)
    {
        var tasks = set.Tasks;
        Begin(keepsCoefficients ? tasks.Count : 0);
        foreach (var block in tasks.All)
        {
            var coefficients = CoefficientsOf(block);
            var y = tasks.ValuesOf(block);
            var residual = _certificate.Residual(coefficients, y);
            var direction = DirectionOf(block, residual);
            _certificate.AddToPrimal(coefficients, residual, tasks.WeightsOf(block));
            _certificate.AddToDual(direction, y, tasks.WeightsOf(block));
            _factor.Add(direction);
            if (keepsCoefficients)
            {
                coefficients.CopyColumnsTo(_coefficients, block.First);
            }
        }

        scan.ScanAll(set.Design, _factor.Finish(), _factor.IsTriangular, tasks.All.Select(DirectionOf), set.Count);
        Dual = _certificate.Dual(lambda, scan.Largest);
        var objective = _certificate.Objective(lambda);
        return new SparseFit(lambda, _support, _coefficients, objective, Certificate.Gap(objective, Dual.Value));
    }

    /// <summary>A copy of the feasible U that certifies the last fit.</summary>
    public Dense DualPoint()
    {
        var dual = new Dense(set.Tasks.Samples, set.Tasks.Count);
        foreach (var block in set.Tasks.All)
        {
            DirectionOf(block).CopyColumnsTo(dual, block.First);
        }

        return dual.Scale(Dual.Scale);
    }

    private void Begin(int keptTasks)
    {
        _support = set.Support();
        SupportColumns.SetRows(set.Columns, Array.ConvertAll(_support, set.PlaceOf));
        _coefficients.Reshape(_support.Length, keptTasks);
        _certificate.Begin(SupportColumns);
        _factor.Begin(set.Tasks);
    }

    private Dense CoefficientsOf(TaskBlock block) =>
        resolvent.Basis.Coefficients(_support, resolvent.DualInBasis(block, _dualInBasis), _blockCoefficients);

    private Dense DirectionOf(TaskBlock block) =>
        DirectionOf(block, _certificate.Residual(CoefficientsOf(block), set.Tasks.ValuesOf(block)));

    // u = residual / s, unless s may be so small that the quotient is noise.
    private Dense DirectionOf(TaskBlock block, Dense residual) =>
        resolvent.Basis.IsCareful ? resolvent.Dual(block) : _direction.SetScaledColumns(residual, block.Rows.InverseScale);
}
