using System.Globalization;
using System.Runtime.InteropServices;
using NeuroBasis.Cmr.Newton;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Numerics;

namespace NeuroBasis.Benchmarks;

/// <summary>Other programs at work on one prepared fold per participant, which they read from a temporary folder.</summary>
internal sealed class Peers : IDisposable
{
    private readonly List<(Dense X, Dense Y)> _folds;

    public Peers(RealFolds real)
    {
        Folds = real.Sample(real.Participants);
        _folds = [.. Folds.Select(real.Matrices)];
        Export(fold => real.Select(Folds[fold], fold, Method.Omr));
    }

    public IReadOnlyList<PreparedFold> Folds { get; }

    public string Folder { get; } = Directory.CreateTempSubdirectory("neurobasis-peers-").FullName;

    public Task<double> TimeGlmnetAsync() => RunPeerAsync("glmnet", "Rscript", "glmnet.R");

    public Task<double> TimeScikitLearnAsync() => RunPeerAsync(
        "sklearn", Environment.GetEnvironmentVariable("NEUROBASIS_PYTHON") ?? "/usr/bin/python3", "multi_task_lasso.py");

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private string Stem(int fold) => Path.Combine(Folder, $"fold{fold}");

    private void Export(Func<int, double> lambdaOf)
    {
        for (var fold = 0; fold < _folds.Count; fold++)
        {
            File.WriteAllBytes(Stem(fold) + ".lambda", BitConverter.GetBytes(lambdaOf(fold)));
            Write(Stem(fold) + ".x", _folds[fold].X);
            Write(Stem(fold) + ".y", _folds[fold].Y);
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
        await using (var file = File.Create(Path.Combine(Folder, script)))
        {
            await typeof(Peers).Assembly.GetManifestResourceStream(script)!.CopyToAsync(file);
        }

        var (x, y) = _folds[0];
        string[] sizes = [$"{x.Rows}", $"{x.Columns}", $"{y.Columns}", $"{RealFolds.BasisSize}"];
        var run = await Measure.RunAsync(
            program, [Path.Combine(Folder, script), .. sizes, .. Enumerable.Range(0, _folds.Count).Select(Stem)]);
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
        var ((x, y), solver) = (_folds[fold], new NewtonSolver());
        solver.Start(new Design().Load(x), y, RealFolds.OrdinaryWeights(y));
        var ours = solver.Solve(lambda, default);
        var cells = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(coefficientFile)).ToArray();
        var theirs = Dense.Of(x.Columns, y.Columns, (word, voxel) => cells[(word * y.Columns) + voxel]);
        var norms = Enumerable.Range(0, x.Columns).Select(theirs.RowNorm).ToList();
        var residual = y.Distance(Products.Multiply(x, theirs, new Dense()));
        var objective = (residual * residual / Math.Sqrt(x.Rows)) + (lambda * norms.Sum());
        var apart = Enumerable.Range(0, x.Columns).Count(word => norms[word] > 0 != ours.Support.Contains(word));
        return (apart, (objective / ours.Objective) - 1);
    }
}
