using System.Globalization;
using NeuroBasis.Cli.Terminal;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

using var interruption = new Interruption();
return await CommandLine.RunAsync(args, interruption.Token);
