using NeuroBasis.Data.Brains;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Tests;

/// <summary>A recording's content as plain lists, for comparisons.</summary>
internal static class RecordingViews
{
    extension(Recording recording)
    {
        public IReadOnlyList<string> Stimuli => [.. recording.Trials.Select(trial => trial.Stimulus)];

        public IReadOnlyList<double[]> Images => recording.ReadAll();

        public IReadOnlyList<string>? VoxelNames => recording.Places().VoxelNames;

        public VoxelGrid? Grid => recording.Places().Grid;

        public SurfaceSpace? Surface => recording.Places().Surface;
    }
}
