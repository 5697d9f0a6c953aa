using System.Text;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tests.Loading;
using NeuroBasis.Data.Tests.Similarity;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Tests.Listing;

/// <summary>Writes one simulated participant as first-level programs would, and compares what is read with the truth.</summary>
public abstract class Scans : IDisposable
{
    protected const int Voxels = 24;

    protected static readonly string[] Words = ["barn", "cat", "chisel", "cow", "dog", "hammer"];

    private const int DescriptionOffset = 148;

    private static readonly VoxelGrid Grid =
        new([4, 3, 2], [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1], [.. Enumerable.Range(0, Voxels)]);

    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The response to a word in a run: whole numbers, which every stored type holds exactly.</summary>
    protected static double[] Response(string word, int run = 1)
    {
        var random = new Random(word.Aggregate(run, (seed, letter) => ((seed * 31) + letter) % 1_000_003));
        return [.. Enumerable.Range(0, Voxels).Select(_ => (double)random.Next(-500, 500))];
    }

    /// <summary>An image that would spoil every average that it entered.</summary>
    protected static double[] Junk(string name) => [.. Response(name, run: 99).Select(value => 1000 + (7 * value))];

    protected static string Lines(params IEnumerable<string> lines) => string.Join('\n', lines) + "\n";

    /// <summary>Checks that the study has these stimuli, each the mean of its responses in so many runs.</summary>
    private protected static async Task AssertResponses(LoadedStudy loaded, int runs, string[]? words = null)
    {
        var shown = Enumerable.Range(1, runs).SelectMany(run => (words ?? Words).Select(word => (Word: word, Run: run)));
        await AssertResponses(loaded, [.. shown]);
    }

    private protected static async Task AssertResponses(LoadedStudy loaded, List<(string Word, int Run)> shown)
    {
        var images = new NamedMatrix
        {
            Name = "truth",
            Stimuli = shown.ConvertAll(trial => trial.Word),
            Rows = shown.ConvertAll(trial => Response(trial.Word, trial.Run)),
        };
        var features =
            new NamedMatrix { Name = "features", Stimuli = images.Stimuli, Rows = shown.ConvertAll(_ => new[] { 0.5 }) };
        var truth = await Loads.Study(new StudyInputs { Images = [images], Features = [FeatureSource.Of(features)] });

        Assert.Equal(truth.Study.Stimuli, loaded.Study.Stimuli);
        Assert.Equal(truth.Study.Participants[0].Images, Assert.Single(loaded.Study.Participants).Images);
        Assert.Equal(truth.Study.Participants[0].Presentations, loaded.Study.Participants[0].Presentations);
    }

    private protected static Task<Inspection> Inspect(StudyInputs inputs) =>
        StudyInspector.InspectAsync(inputs with { Offline = true }, new Progress<ProgressUpdate>(), CancellationToken.None);

    protected string Image(string name, params IEnumerable<double[]> volumes)
    {
        NiftiWriter.Write(Folder[name], Grid, [.. volumes.SelectMany(volume => volume)]);
        return Folder[name];
    }

    /// <summary>A beta for each regressor. SPM writes the header's description in Latin-1.</summary>
    protected string Spm(IEnumerable<(string Regressor, double[] Image)> betas, string? basis = null)
    {
        var names = new List<string>();
        foreach (var (regressor, image) in betas)
        {
            names.Add(regressor);
            using var file = File.OpenWrite(Image($"spm/beta_{names.Count:0000}.nii", image));
            file.Position = DescriptionOffset;
            file.Write(Encoding.Latin1.GetBytes($"spm_spm:beta ({names.Count:0000}) - {regressor}"));
        }

        if (basis is not null)
        {
            File.WriteAllBytes(Folder["spm/SPM.mat"], SpmMat.Bytes(names, basis));
        }

        return Folder["spm"];
    }

    protected string Feat(string folder, int run, string stats = "stats")
    {
        Folder.Write($"{folder}/design.con", Lines(Words.Select((word, index) => $"/ContrastName{index + 1}\t{word} ")));
        foreach (var (index, word) in Words.Index())
        {
            Image($"{folder}/{stats}/cope{index + 1}.nii.gz", Response(word, run));
        }

        return Folder[folder];
    }

    /// <summary>These responses, with similarities from a small word model as the features.</summary>
    protected StudyInputs Inputs(params string[] responses) => new()
    {
        Responses = [.. responses.Select(name => Folder[name])],
        Features = [new("similarity", Folder.Write("candidates.list", "eat\nrun\nhold\nbuild\n"))],
        WordModel = new LetterModel(version: null),
    };

    protected IReadOnlyList<FeatureSource> OwnFeatures(IEnumerable<string> stimuli, string heading = "stimulus") =>
        [new(Folder.Write("own/features.csv", Lines([$"{heading},a,b", .. stimuli.Select((name, at) => $"{name},{at}.5,0.5")])))];

    /// <summary>Inspects the inputs, and returns inputs that take the table of images, perhaps after a correction.</summary>
    protected async Task<StudyInputs> ThroughTable(StudyInputs inputs, Func<string, string>? correctLine = null)
    {
        var lines = (await Inspect(inputs)).Tables.Files(Folder["check"]).First().Text.Split('\n');
        var table = Folder.Write("check/images.csv", Lines(lines.Select(correctLine ?? (line => line))));
        return inputs with { Responses = [], StimulusNames = [], ImageTable = table };
    }
}
