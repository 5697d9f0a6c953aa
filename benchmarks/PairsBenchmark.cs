using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>Ridge on evenly spaced leave-two-out folds, against an eigendecomposition in each.</summary>
internal sealed class PairsBenchmark : IBenchmarkCommand
{
    private const int Voxels = 1000;
    private const int Folds = 100;

    public string Name => "pairs";

    public string Description => "Ridge on all pairs, against an eigendecomposition in every fold.";

    public Task RunAsync()
    {
        Console.WriteLine($"Simulated data; {Voxels} voxels; {Folds} evenly spaced folds; one thread; {Simd.Name} kernels.");
        foreach (var (stimuli, columns, participants) in new[]
            { (180, 300, 1), (180, 25, 1), (180, 5000, 1), (180, 300, 9), (60, 25, 9), (60, 5000, 9) })
        {
            Compare(stimuli, columns, participants);
        }

        return Task.CompletedTask;
    }

    private static void Compare(int stimuli, int columns, int participants)
    {
        var brain = new SimulatedBrain(stimuli, columns);
        var people = Enumerable.Range(1, participants).Select(one => brain.Participant($"S{one}", Voxels));
        var study = new Study("simulated", brain.Stimuli, [.. people]);
        var settings = new ProtocolSettings(Protocol.Evaluate) { Methods = [Method.Ridge] };
        var experiment = Experiment.Of(new StudyData(study, [brain.Table]), settings, []);
        var plan = EvaluateProtocol.OwnFolds(experiment);
        var fitter = new FoldFitter();
        var peer = new EigenRidge();
        var ours = new List<FoldFit>[Folds];
        var theirs = new List<(double Penalty, double Margin)>[Folds];
        PreparedFold Prepare(int call) => plan.Prepare(call % Folds * plan.Folds.Count / Folds);

        var ourSeconds = Measure.SecondsPerCall(5 * Folds, call => ours[call % Folds] = plan.Fit(fitter, Prepare(call), default));
        var theirSeconds = Measure.SecondsPerCall(Folds, call =>
        {
            peer.Load(experiment.Tables[0].Features.Cells, Prepare(call).Fold);
            theirs[call] = [.. experiment.Participants.Select(one => peer.Fit(one.WholeGram))];
        });

        var fits = ours.SelectMany(fold => fold).Zip(theirs.SelectMany(fold => fold)).ToList();
        Console.WriteLine(
            $"{stimuli} stimuli, {columns} features, {participants} participant(s): {ourSeconds * 1e3:F3} ms per fold, against "
            + $"{theirSeconds * 1e3:F2} ms: 1/{theirSeconds / ourSeconds:F1}. The same penalty in "
            + $"{fits.Count(fit => fit.First.Lambda == fit.Second.Penalty)} of {fits.Count} fits; margins within "
            + $"{fits.Max(fit => Math.Abs(fit.First.Margins[0] - fit.Second.Margin)):0e0}");
    }
}
