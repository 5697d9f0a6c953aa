using System.Numerics.Tensors;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Voxels;

/// <summary>Some participants' voxels side by side: of all stimuli, and centred on a fold's training stimuli.</summary>
internal sealed record JoinedImages(Dense All, CentredRows Centred);

/// <summary>
/// The images of one fold, less what its confounds explain, in the forms that methods ask for. Each holds until its form is
/// asked for again.
/// </summary>
internal sealed class FoldImages
{
    private readonly JoinedImages _joined = new(new Dense(), new CentredRows());
    private readonly Dictionary<ParticipantImages, Dense> _grams = [];
    private readonly Dictionary<ParticipantImages, double[]> _baselines = [];
    private readonly Dictionary<ParticipantImages, double> _balances = [];
    private readonly Scratch _gramBuffers = new();
    private readonly Dense _summed = new();
    private readonly Dense _line = new();
    private readonly Dense _centredGram = new();
    private readonly Dense _balanced = new();
    private readonly Dense _block = new();
    private readonly Dense _product = new();
    private PreparedFold _prepared = PreparedFold.None;
    private IReadOnlyList<ParticipantImages> _joinedHolds = [];

    private Fold Fold => _prepared.Fold;

    public void Begin(PreparedFold fold)
    {
        _prepared = fold;
        _joinedHolds = [];
        _baselines.Clear();
        _balances.Clear();
        _grams.Clear();
        _gramBuffers.Recall();
    }

    public JoinedImages Joined(IReadOnlyList<ParticipantImages> participants)
    {
        if (!participants.SequenceEqual(_joinedHolds))
        {
            _joined.All.Reshape(Fold.Stimuli, participants.Sum(participant => participant.VoxelsPerFold));
            var column = 0;
            foreach (var participant in participants)
            {
                participant.Copy(_prepared.Voxels[participant], 0, participant.VoxelsPerFold, _joined.All, column);
                column += participant.VoxelsPerFold;
            }

            _prepared.Confounds?.RemoveFrom(_joined.All, _product);
            _joined.Centred.Load(_joined.All, Fold.Training, Fold.HeldOut, standardize: false);
            _joinedHolds = participants;
        }

        return _joined;
    }

    /// <summary>The joined training images, each participant's centred and divided by their Frobenius norm.</summary>
    public ITaskSource Balanced(IReadOnlyList<ParticipantImages> participants) =>
        new BalancedImages(_prepared, participants, [.. participants.Select(one => Math.Sqrt(Balance(one)))]);

    /// <summary>The inner products of all stimuli's images over the fold's voxels.</summary>
    public Dense Gram(IReadOnlyList<ParticipantImages> participants)
    {
        if (participants is [var only])
        {
            return Gram(only);
        }

        _summed.Reshape(Fold.Stimuli, Fold.Stimuli).Clear();
        return participants.Aggregate(_summed, (sum, participant) => sum.Add(1, Gram(participant)));
    }

    /// <summary>Each held-out image's squared distance from the training mean, over the joined voxels.</summary>
    public double[] Baselines(IReadOnlyList<ParticipantImages> participants)
    {
        var sums = new double[Fold.HeldOut.Length];
        foreach (var participant in participants)
        {
            if (!_baselines.TryGetValue(participant, out var own))
            {
                own = Gram(participant).Baselines(Fold, _line);
                _baselines[participant] = own;
            }

            TensorPrimitives.Add(sums, own, sums);
        }

        return sums;
    }

    /// <summary>Y Y' for the joined and centred training images Y.</summary>
    public Dense CentredGram(IReadOnlyList<ParticipantImages> participants) => Centred(Gram(participants));

    /// <summary>Y Y' for the images of <see cref="Balanced"/>.</summary>
    public Dense BalancedGram(IReadOnlyList<ParticipantImages> participants) => Centred(BalancedKernel(participants));

    /// <summary>The inner products of all stimuli's joined images, each participant's scaled as the training ones are.</summary>
    public Dense BalancedKernel(IReadOnlyList<ParticipantImages> participants)
    {
        _balanced.Reshape(Fold.Stimuli, Fold.Stimuli).Clear();
        foreach (var participant in participants)
        {
            _balanced.Add(Balance(participant), Gram(participant));
        }

        return _balanced;
    }

    /// <summary>Multiplies weights on all stimuli into their images, and hands over each block with its first place.</summary>
    public void Mix(ParticipantImages participant, Dense weights, Action<int, Dense> use)
    {
        weights = _prepared.Confounds?.OnImages(weights) ?? weights;
        foreach (var first in participant.Blocks(_prepared.Voxels[participant], _block))
        {
            use(first, Products.Multiply(weights, _block, _product));
        }
    }

    private Dense Centred(Dense gram) => gram.CentredOn(Fold.Training, Fold.Training, _line, _centredGram);

    /// <summary>One over the sum of squares of a participant's centred training images, or zero if they do not vary.</summary>
    private double Balance(ParticipantImages participant)
    {
        if (!_balances.TryGetValue(participant, out var balance))
        {
            var squares = Centred(Gram(participant)).Trace();
            balance = squares > 0 ? 1 / squares : 0;
            _balances[participant] = balance;
        }

        return balance;
    }

    private Dense Gram(ParticipantImages participant)
    {
        if (_grams.TryGetValue(participant, out var known))
        {
            return known;
        }

        var gram = _prepared.Voxels[participant] is { } voxels
            ? participant.Gram(voxels, _block, _product, _gramBuffers.Lend())
            : participant.WholeGram;
        return _grams[participant] = _prepared.Confounds?.ResidualGram(gram, _gramBuffers) ?? gram;
    }
}
