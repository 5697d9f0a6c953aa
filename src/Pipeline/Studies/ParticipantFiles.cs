using NeuroBasis.Data;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation.Details;
using NeuroBasis.Evaluation.Models;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Pipeline.Models;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>What a run keeps of each participant's main model: the model itself, and on request its predictions.</summary>
internal sealed class ParticipantFiles(LoadedStudy loaded, Experiment experiment, FitterPool fitters, bool savesPredictions)
{
    /// <summary>Each thread holds only one participant's model at a time.</summary>
    public void Write(
        string folder, RunManifest manifest, IEnumerable<DetailPlan> plans, int threads, CancellationToken cancellation)
    {
        Concurrently.Run(threads, [.. plans.Select<DetailPlan, Action>(plan => () => WriteOne(plan))]);

        void WriteOne(DetailPlan plan)
        {
            var participant = plan.Participant.Participant;
            if (experiment.Settings.Protocol.KeepsModels)
            {
                var model = fitters.Use(fitter => KeptModel.Of(experiment, plan, fitter, cancellation));
                RunModels.Write(folder, manifest, loaded, experiment.Settings, participant, model);
            }

            if (savesPredictions)
            {
                var name = $"{RunModels.FileNameOf(loaded.Study, participant)}{Suffix(plan)}.npz";
                var saved = fitters.Use(fitter => SavedPredictions.Of(experiment, plan, fitter, cancellation));
                PredictionArchive.Write(Path.Combine(folder, PredictionArchive.Folder, name), loaded.Study, participant, saved);
            }
        }
    }

    // A comparison has a file for each table.
    private string Suffix(DetailPlan plan)
    {
        var tables = experiment.Tables.Select(table => table.Features.Name).ToList();
        return tables.Count == 1 ? "" : "." + FileNames.Of(tables)[tables.IndexOf(plan.Features.Name)];
    }
}
