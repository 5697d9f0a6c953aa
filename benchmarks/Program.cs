using System.Globalization;
using NeuroBasis.Benchmarks;
using NeuroBasis.Evaluation;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

var commands = typeof(IBenchmarkCommand).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmarkCommand)))
    .Select(type => (IBenchmarkCommand)Activator.CreateInstance(type)!)
    .OrderBy(command => command.Name, StringComparer.Ordinal)
    .ToList();

if (args is not [var name] || commands.Find(command => command.Name == name) is not { } chosen)
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project benchmarks -- NAME");
    commands.ForEach(command => Console.Error.WriteLine($"  {command.Name,-10}{command.Description}"));
    Console.Error.WriteLine("Real data comes from the download cache, or from the folder that NEUROBASIS_DATA names.");
    return 2;
}

try
{
    await chosen.RunAsync();
    return 0;
}
catch (Exception error) when (error is InputException or InvalidOperationException)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 1;
}
