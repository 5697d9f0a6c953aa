using System.CommandLine;
using System.Globalization;
using NeuroBasis.Cli.Commands;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

var root = new RootCommand("Finds the few words whose co-occurrence with a noun predicts its fMRI image.");
foreach (var command in CommandCatalog.All())
{
    root.Add(command);
}

var parsed = root.Parse(args);
return await parsed.InvokeAsync();
