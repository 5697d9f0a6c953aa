using MathNet.Numerics.Distributions;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks.Statistics;

/// <summary>
/// A kind of simulated study. Each source of signal is given as its variance in a voxel, where the noise has a variance of
/// about 1. Voxels differ in their noise, and share some of it.
/// </summary>
internal sealed record SimulatedStudy
{
    public const int PlantedWords = 4;

    private const int Dimensions = 100;
    private const int HiddenSources = 5;
    private const int NoiseSources = 10;

    public int Stimuli { get; init; } = 60;

    public int Candidates { get; init; } = 1000;

    public int Participants { get; init; } = 3;

    public int Voxels { get; init; } = 300;

    /// <summary>Signal that weighs the table's directions as the table does. By it, the brain prefers no word.</summary>
    public double LikeTable { get; init; }

    /// <summary>Signal that the participants share, and that has nothing to do with the table.</summary>
    public double Hidden { get; init; }

    /// <summary>Signal from four words among the third of the candidates that vary least.</summary>
    public double Planted { get; init; }

    /// <summary>Only so many voxels, the first ones, have the planted signal.</summary>
    public int PlantedVoxels { get; init; } = int.MaxValue;

    /// <summary>The noise that a participant's voxels have in common, which makes them correlate.</summary>
    public double SharedNoise { get; init; } = 0.15;

    /// <summary>So many of the table's first columns drive the images, and are declared as confounds.</summary>
    public int Confounds { get; init; }

    /// <summary>How many words that are no stimuli a drawn table has rows for, to rank among.</summary>
    public int OtherWords { get; init; }

    /// <summary>A real table, in place of one that is drawn for each study.</summary>
    public FeatureTable? Table { get; init; }

    /// <param name="brains">Seeds the words and the participants.</param>
    /// <param name="sample">Seeds the stimuli and the noise.</param>
    public StudyData Draw(int brains, int sample)
    {
        var population = new Normal(new Random(brains));
        var chance = new Normal(new Random(-sample - 1_000_000));
        var table = Table ?? DrawTable(population, chance);
        var cells = ScaledFeatures.Of(table, Evaluation.Recipe.Centred).Cells;
        var features = Centred(cells, standardize: false);
        var planted = Centred(new Dense().SetColumns(cells, QuietWords(features, population)), standardize: true);
        var hidden = Noise(chance, Stimuli, HiddenSources);
        var confounds = new Dense().SetColumns(features, [.. Enumerable.Range(0, Confounds)]);
        double[] inPatch = [.. Enumerable.Range(0, Voxels).Select(voxel => voxel < PlantedVoxels ? 1.0 : 0)];
        var participants = Names("S", Participants).Select(name =>
        {
            var images = Noise(chance, Stimuli, Voxels);
            images.SetScaledColumns(images, [.. Enumerable.Range(0, Voxels).Select(voxel => 0.4 + ((double)voxel / Voxels))]);
            images.Add(1, Signal(Noise(chance, Stimuli, NoiseSources), SharedNoise, population));
            images.Add(1, Signal(features, LikeTable, population));
            images.Add(1, Signal(hidden, Hidden, population));
            var patch = Signal(planted, Planted, population);
            images.Add(1, patch.SetScaledColumns(patch, inPatch));
            images.Add(1, Signal(confounds, Confounds > 0 ? 1 : 0, population));
            return new Participant(name, Voxels, RowByRow(Centred(images, standardize: false)));
        });
        return new StudyData(new Study("simulated", Names("noun", Stimuli), [.. participants]), [table])
        {
            Confounds = Confounds > 0 ? new ConfoundTable("confounds", Names("confound", Confounds), RowByRow(confounds)) : null,
        };
    }

    private static string[] Names(string prefix, int count) =>
        [.. Enumerable.Range(1, count).Select(number => $"{prefix}{number:D4}")];

    private static Dense Noise(Normal source, int rows, int columns) => Dense.Of(rows, columns, (_, _) => source.Sample());

    private static double[] RowByRow(Dense matrix) =>
        [.. Enumerable.Range(0, matrix.Rows).SelectMany(row => matrix.Row(row).ToArray())];

    private static Dense Centred(Dense matrix, bool standardize) =>
        new CentredRows().Load(matrix, [.. Enumerable.Range(0, matrix.Rows)], [], standardize).Training;

    /// <summary>
    /// A drawn table's last words vary least, whatever the stimuli. A real table's are sorted by their variance.
    /// </summary>
    private int[] QuietWords(Dense features, Normal population)
    {
        var squares = new double[features.Columns];
        features.AddColumnSquaresTo(squares);
        var columns = Enumerable.Range(0, features.Columns);
        var quietFirst = Table is null ? columns.Reverse() : columns.OrderBy(column => squares[column]);
        int[] quiet = [.. quietFirst.Take(features.Columns / 3)];
        population.RandomSource.Shuffle(quiet);
        return quiet[..PlantedWords];
    }

    /// <summary>
    /// Like a table of similarities: the products of the stimuli's and the words' vectors, in which few directions lead.
    /// </summary>
    private FeatureTable DrawTable(Normal population, Normal chance)
    {
        var words = Noise(population, Dimensions, Candidates).ScaleRows(dimension => 1 / Math.Sqrt(dimension + 1));
        words.SetScaledColumns(words, [.. Enumerable.Range(0, Candidates).Select(word => 1 - (0.5 * word / Candidates))]);
        var cells = Products.Multiply(Noise(chance, Stimuli, Dimensions), words, new Dense());
        var others = OtherWords == 0 ? null : Products.Multiply(Noise(population, OtherWords, Dimensions), words, new Dense());
        return new FeatureTable(
            "simulated", FeatureKind.Values, Names("word", Candidates), RowByRow(cells), [.. Enumerable.Range(0, Candidates)])
        {
            OtherCells = others is null ? null : RowByRow(others),
        };
    }

    /// <summary>Images that follow some sources, each voxel with weights of its own.</summary>
    private Dense Signal(Dense sources, double variance, Normal population)
    {
        if (variance == 0)
        {
            return new Dense(Stimuli, Voxels);
        }

        var images = Products.Multiply(sources, Noise(population, sources.Columns, Voxels), new Dense());
        return images.Scale(Math.Sqrt(variance * Stimuli) / sources.Norm());
    }
}
