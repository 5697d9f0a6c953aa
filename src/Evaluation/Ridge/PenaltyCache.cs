using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Ridge;

/// <summary>A matrix for each penalty, which is filled when it is first asked for. A fold's participants share it.</summary>
internal sealed class PenaltyCache(Action<int, Dense> fill)
{
    private readonly Dense[] _matrices = [.. Enumerable.Range(0, Penalties.Count).Select(_ => new Dense())];
    private readonly bool[] _isFilled = new bool[Penalties.Count];

    public Dense this[int step]
    {
        get
        {
            if (!_isFilled[step])
            {
                fill(step, _matrices[step]);
                _isFilled[step] = true;
            }

            return _matrices[step];
        }
    }

    public void Forget() => Array.Clear(_isFilled);
}
