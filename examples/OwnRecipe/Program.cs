// Adds a way of scaling counts from outside the library, and scores it beside the paper's on the simulated demo.
//     dotnet run -c Release --project examples/OwnRecipe -- [FOLDER]
using NeuroBasis.Evaluation;
using NeuroBasis.OwnRecipe;
using NeuroBasis.Pipeline;
using NeuroBasis.Reporting;

var folder = args is [var given] ? given : "runs/own-recipe";
var spec = new StudySpec { Dataset = "demo", Methods = [Method.Cmr], Splitter = Splitter.KFold(10) };

Console.WriteLine("Mean accuracy on simulated data. The report of each run describes its recipe in the methods paragraph.");
foreach (var recipe in new[] { Recipe.Paper, new LogRecipe() })
{
    var run = Path.Combine(folder, recipe.Name);
    var results = await StudyRunner.RunAsync(spec with { Recipe = recipe }, run);
    RunReports.Write(run);
    Console.WriteLine(
        $"CMR with the {recipe.Name} recipe: {results.Table7!["mean"][0]:0.000}  ({Path.Combine(run, "index.html")})");
}
