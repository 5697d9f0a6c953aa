using System.Globalization;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Cmr.Newton;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Numerics;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Benchmarks;

/// <summary>NeuroBasis, glmnet and scikit-learn on the same prepared folds, and then the whole reproduction.</summary>
internal sealed class PeersBenchmark : IBenchmarkCommand
{
    private const int BasisSize = ProtocolSettings.DefaultBasisSize;

    private readonly FoldFitter _fitter = new();
    private readonly List<Action<string>> _folds = [];
    private string _folder = "";

    public string Name => "peers";

    public string Description => "Time and agreement against glmnet and scikit-learn, and the whole reproduction.";

    public async Task RunAsync()
    {
        var experiment = await RealFolds.LoadAsync(Recipe.Paper);
        foreach (var (fold, brain) in RealFolds.Sample(experiment.OwnFolds(), experiment.Brains.Count).Zip(experiment.Brains))
        {
            _folds.Add(method =>
            {
                _fitter.Begin(fold);
                _fitter.StartSolver(experiment.Entries[0].Features, [brain], method);
            });
        }

        _folder = Directory.CreateTempSubdirectory("neurobasis-peers-").FullName;
        try
        {
            Export();
            Console.WriteLine($"{_folds.Count} real folds, one per participant; one thread; {Simd.Name} kernels.");
            var glmnet = await RunPeerAsync("glmnet", "Rscript", "glmnet.R");
            var sklearn = await RunPeerAsync(
                "sklearn", Environment.GetEnvironmentVariable("NEUROBASIS_PYTHON") ?? "/usr/bin/python3", "multi_task_lasso.py");
            foreach (var method in new[] { Method.Omr, Method.Cmr })
            {
                var seconds = Measure.SecondsPerCall(50 * _folds.Count, call => Select(call % _folds.Count, method));
                Console.WriteLine(
                    $"NeuroBasis {method}: {seconds * 1e3:F2} ms per selection with its fold's preparation; "
                    + $"glmnet takes {glmnet / seconds:F0} times as long, sklearn {sklearn / seconds:F0} times");
            }

            var (one, two) = (await ReproduceAsync(1, glmnet), await ReproduceAsync(2, glmnet));
            Console.WriteLine($"Two threads are {one / two:F2} times as fast as one.");
        }
        finally
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private string Stem(int fold) => Path.Combine(_folder, $"fold{fold}");

    private SparseFit Select(int fold, string method)
    {
        _folds[fold](method);
        return _fitter.Solver.Select(BasisSize, default);
    }

    private void Export()
    {
        for (var fold = 0; fold < _folds.Count; fold++)
        {
            File.WriteAllBytes(Stem(fold) + ".lambda", BitConverter.GetBytes(Select(fold, Method.Omr).Lambda));
            Write(Stem(fold) + ".x", _fitter.Candidates.Training);
            Write(Stem(fold) + ".y", _fitter.CentredImages.Training);
        }

        static void Write(string path, Dense matrix)
        {
            using var file = File.Create(path);
            for (var row = 0; row < matrix.Rows; row++)
            {
                file.Write(MemoryMarshal.AsBytes(matrix.Row(row)));
            }
        }
    }

    /// <summary>Returns the peer's CPU seconds per fold. Its fits are held against ours at its own lambda.</summary>
    private async Task<double> RunPeerAsync(string peer, string program, string script)
    {
        await using (var file = File.Create(Path.Combine(_folder, script)))
        {
            await typeof(PeersBenchmark).Assembly.GetManifestResourceStream(script)!.CopyToAsync(file);
        }

        Dense x = _fitter.Candidates.Training, y = _fitter.CentredImages.Training;
        var run = await Measure.RunAsync(
            program,
            [Path.Combine(_folder, script), $"{x.Rows}", $"{x.Columns}", $"{y.Columns}", $"{BasisSize}", .. _folds.Select(
                (_, fold) => Stem(fold))]);
        var lines = run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())
            .ToList();
        var agreement = lines.Select((line, fold) => Agreement(fold, line[1], $"{Stem(fold)}.{peer}")).ToList();
        var seconds = lines.Average(line => line[0]);
        Console.WriteLine(
            $"{peer} OMR: {seconds * 1e3:F0} ms per fold; the same words in {agreement.Count(one => one.WordsApart == 0)} "
            + $"of {agreement.Count} folds, at most {agreement.Max(one => one.WordsApart)} apart; "
            + $"its objective exceeds ours by {agreement.Min(one => one.Excess):0.0e0} "
            + $"to {agreement.Max(one => one.Excess):0.0e0} relative");
        return seconds;
    }

    private (int WordsApart, double Excess) Agreement(int fold, double lambda, string coefficientFile)
    {
        _folds[fold](Method.Omr);
        var ours = _fitter.Solver.Solve(lambda, default);
        Dense x = _fitter.Candidates.Training, y = _fitter.CentredImages.Training;
        var cells = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(coefficientFile)).ToArray();
        var theirs = Dense.Of(x.Columns, y.Columns, (word, voxel) => cells[(word * y.Columns) + voxel]);
        var norms = Enumerable.Range(0, x.Columns).Select(word => TensorPrimitives.Norm<double>(theirs.Row(word))).ToList();
        var residual = TensorPrimitives.Distance<double>(y.Cells, Products.Multiply(x, theirs, new Dense()).Cells);
        var objective = (residual * residual / Math.Sqrt(x.Rows)) + (lambda * norms.Sum());
        var apart = Enumerable.Range(0, x.Columns).Count(word => norms[word] > 0 != ours.Support.Contains(word));
        return (apart, (objective / ours.Objective) - 1);
    }

    private async Task<double> ReproduceAsync(int threads, double glmnetSeconds)
    {
        var folder = Path.Combine(_folder, $"run{threads}");
        var tool = Path.Combine(AppContext.BaseDirectory, "neurobasis.dll");
        var cost = await Measure.RunAsync(
            "dotnet", tool, "reproduce", "--dataset", "mitchell-500", "--quiet", "--threads", $"{threads}", "--out", folder);
        var gaps = StudyRunFiles.Read(folder).Series.SelectMany(series => series.Folds).Select(fold => fold.Gap).OfType<double>()
            .ToList();
        var perSelection = cost.CpuSeconds / gaps.Count;
        Console.WriteLine(
            $"reproduce --threads {threads}: {cost.WallSeconds:F1} s, {cost.CpuSeconds:F1} s of CPU, {cost.PeakMegabytes:F0} MB; "
            + $"{gaps.Count} selections, worst gap {gaps.Max():0.0e0}; {perSelection * 1e3:F2} ms each with all other work, "
            + $"1/{glmnetSeconds / perSelection:F0} of glmnet's time");
        return cost.WallSeconds;
    }
}
