using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Ridge;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>The bytes that a run will need at its peak, from the study's sizes alone.</summary>
internal sealed class MemoryForecast(Experiment experiment, int threads)
{
    // The runtime, the program, and short-lived objects between two collections.
    private const double OfProcess = 250e6;

    private const double PerFoldResult = 150;

    // Ridge's thirteen penalties with its kernel and factor, and the products of a score.
    private const double SquareMatricesPerThread = 30;

    // A fold's centred table, its copy in single precision, and ridge's standardised one.
    private const double TableCopiesPerThread = 2.5;

    // A participant's own selection holds the images, their centred copy and their residuals.
    private const double ImageCopiesPerThread = 3;

    // Beyond its basis, the solver keeps this many values per voxel: for the rest of its working set, and for the scales.
    private const double SolverValuesBeyondBasis = 35;

    // A weight and a correlation, in single precision and encoded for storage.
    private const double StoredPerWordAndVoxel = 11;

    // The copies of those while a participant's maps and model are fitted, encoded and drawn.
    private const double WorkingPerWordAndVoxel = 100;

    /// <summary>The whole process. While memory is plentiful, the maps do not reuse what the folds have let go of.</summary>
    public double Peak => OfProcess + Images + (2 * Tables) + Results + Folds + Maps;

    /// <summary>What the run cannot do without, once its data is loaded.</summary>
    public double BesidesData => Results + Math.Max(Folds, Maps);

    private double Stimuli => experiment.Stimuli;

    private int Words => experiment.Settings.AllSizes.Max();

    private double AllVoxels => experiment.Participants.Sum(one => (double)one.VoxelsPerFold);

    private double MostVoxels => experiment.Participants.Max(one => one.VoxelsPerFold);

    private double Images => experiment.Participants.Sum(one =>
        Stimuli * one.Participant.VoxelCount * (sizeof(double) + (sizeof(float) * one.Participant.Presentations.Count)));

    private double Tables => experiment.Tables.Sum(table => sizeof(double) * Stimuli * table.Features.Words.Count);

    private double Results => experiment.Folds.PairCount * experiment.SeriesCount * PerFoldResult;

    private double Folds
    {
        get
        {
            var squares = sizeof(double) * Stimuli * Stimuli * SquareMatricesPerThread;
            var perThread = squares + (TableCopiesPerThread * Tables) + Selection;
            var half = experiment.Settings.Intervals ? Images / 2 : 0;
            return (Math.Min(threads, experiment.Folds.Count) * perThread) + half + WholeFits;
        }
    }

    private double Selection
    {
        get
        {
            if (!experiment.Methods.Any(method => method is SelectingMethod { NeedsOnlyGram: false }))
            {
                return 0;
            }

            var solver = Words + SolverValuesBeyondBasis;
            return experiment.Settings.Protocol.SelectsForGroup
                ? sizeof(double) * solver * AllVoxels
                : sizeof(double) * (solver + Words + (ImageCopiesPerThread * Stimuli)) * MostVoxels;
        }
    }

    // For pairs, ridge keeps each penalty's fit to the whole table: one square matrix, and two for each participant.
    private double WholeFits
    {
        get
        {
            if (!experiment.UsesRidge || experiment.Folds.FewestTraining != experiment.Stimuli - 2)
            {
                return 0;
            }

            var matrices = 1 + (2 * experiment.Participants.Count(one => one.KeepsAllVoxels));
            return sizeof(double) * Stimuli * Stimuli * Penalties.Count * matrices;
        }
    }

    private double Maps
    {
        get
        {
            var ownSelection = experiment.Settings.Protocol.SelectsForGroup ? 0 : Selection;
            var perThread = (WorkingPerWordAndVoxel * Words * MostVoxels) + ownSelection;
            var stored = StoredPerWordAndVoxel * Words * AllVoxels * experiment.Tables.Count;
            return stored + (Math.Min(threads, experiment.Participants.Count * experiment.Tables.Count) * perThread);
        }
    }
}
