using System.Diagnostics;

namespace NeuroBasis.Cli.Tests;

/// <summary>The built command-line tool, run as a user runs it.</summary>
internal static class Tool
{
    private static readonly string Assembly = Path.Combine(AppContext.BaseDirectory, "neurobasis.dll");

    /// <summary>The words that start the tool, for a script or another program.</summary>
    public static string[] Words => ["dotnet", Assembly];

    public static ProcessResult Run(params string[] arguments) => ChildProcess.Run("dotnet", [Assembly, .. arguments]);

    public static ProcessResult RunIn(string folder, params string[] arguments) =>
        ChildProcess.Run("dotnet", [Assembly, .. arguments], folder);

    public static Process Start(params string[] arguments) => ChildProcess.Start("dotnet", [Assembly, .. arguments]);
}
