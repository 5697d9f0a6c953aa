// Runs a study on matrices in memory, prints its Table 7 and writes its report.
//     dotnet run -c Release --project examples/StudyFromMatrices -- [FOLDER]
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline;
using NeuroBasis.Reporting;

var folder = args is [var given] ? given : "runs/from-matrices";

// Simulated data: of 100 candidate words, the first three drive 60 noisy voxels in each of three participants.
var normal = new Normal(new Random(1));
var features = Matrix<double>.Build.Random(24, 100, normal);
string[] stimuli = [.. Enumerable.Range(1, features.RowCount).Select(number => $"noun{number}")];
string[] words = [.. Enumerable.Range(1, features.ColumnCount).Select(number => $"word{number}")];

NamedMatrix Participant(string name)
{
    var signal = features.SubMatrix(0, stimuli.Length, 0, 3) * Matrix<double>.Build.Random(3, 60, normal);
    var images = signal + (3 * Matrix<double>.Build.Random(stimuli.Length, 60, normal));
    return new NamedMatrix { Name = name, Stimuli = stimuli, Rows = images.ToRowArrays() };
}

var table = new NamedMatrix { Name = "simulated", Stimuli = stimuli, Columns = words, Rows = features.ToRowArrays() };
var spec = new StudySpec
{
    Images = [Participant("simulated-1"), Participant("simulated-2"), Participant("simulated-3")],
    Features = [FeatureSource.Of(table)],
    Methods = [Method.Cmr, Method.Omr],
    BasisSize = 3,
};

var results = await StudyRunner.RunAsync(spec, folder);
RunReports.Write(folder);

Console.WriteLine("Table 7, on simulated data: the share of held-out pairs that were told apart. Guessing gives 0.5.");
Console.WriteLine(string.Concat(results.Table7!.Columns.Select(column => $"{column.Name,-13}")));
foreach (var row in results.Table7.Rows)
{
    Console.WriteLine(string.Concat(row.Select(cell => $"{cell,-13:0.000}")));
}

Console.WriteLine($"The report is {Path.Combine(folder, "index.html")}");
return results.Failure is null ? 0 : 1;
