using System.Diagnostics;
using System.Text.RegularExpressions;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Running;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Cli.Slurm;

/// <summary>Writes a run's Slurm scripts and submits them, or prints them.</summary>
internal static partial class SlurmSubmission
{
    /// <summary>False if the folder already holds the finished run, which leaves nothing to submit.</summary>
    public static async Task<bool> TrySubmitAsync(Invocation invocation, IJob job, RunSettings settings, SlurmRequest request)
    {
        var plan = new SlurmPlan(request, ThisTool(), settings.Origin!, Path.GetFullPath(settings.Folder), job.Stages)
        {
            Variables = Environment.GetEnvironmentVariables().Keys.Cast<string>()
                .Where(name => name is DataCache.FolderVariable or DataCache.OfflineVariable || RuntimeVariable().IsMatch(name))
                .Order(StringComparer.Ordinal)
                .ToDictionary(name => name, name => Environment.GetEnvironmentVariable(name) ?? ""),
        };
        if (request.IsDryRun)
        {
            foreach (var script in plan.Scripts)
            {
                invocation.Print($"# ---- {Path.Combine(plan.Folder, script.Name)}\n{script.Text}");
            }

            return true;
        }

        RequireSbatch();
        if (!new JobRunner(job, settings).Reserve())
        {
            return false;
        }

        foreach (var script in plan.Scripts)
        {
            AtomicFile.WriteText(Path.Combine(plan.Folder, script.Name), script.Text);
        }

        invocation.Print(await SubmitAsync(Path.Combine(plan.Folder, SlurmPlan.SubmitScript), invocation));
        invocation.Note($"The last merge leaves the results in {settings.Folder}\nScripts, logs and shards are in {plan.Folder}");
        return true;
    }

    // Under `dotnet neurobasis.dll` the process is the host, which needs the assembly's path as well.
    private static string[] ThisTool() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(SlurmSubmission).Assembly.Location]
        : [Environment.ProcessPath!];

    private static void RequireSbatch()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        if (!folders.Any(folder => File.Exists(Path.Combine(folder, "sbatch"))))
        {
            throw new InputException(
                "--slurm needs sbatch, which is not on the PATH. Run this on the cluster, or add --dry-run.");
        }
    }

    private static async Task<string> SubmitAsync(string script, Invocation invocation)
    {
        using var process = Process.Start(
            new ProcessStartInfo("bash", [script]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var output = process.StandardOutput.ReadToEndAsync(invocation.Cancellation);
        var errors = (await process.StandardError.ReadToEndAsync(invocation.Cancellation)).Trim();
        await process.WaitForExitAsync(invocation.Cancellation);
        if (process.ExitCode != 0)
        {
            throw new InputException(process.ExitCode == SubmitFunctions.JobsMayRemain
                ? $"The run could not be submitted whole, and jobs of it may still be queued:\n{errors}"
                : $"Slurm refused the run. Every job that it had accepted was withdrawn:\n{errors}");
        }

        if (errors.Length > 0)
        {
            invocation.Note(errors);
        }

        return (await output).TrimEnd();
    }

    /// <summary>The variables that say where .NET, ICU and the cache are, and how text and numbers are treated.</summary>
    [GeneratedRegex(
        @"\A(DOTNET_(ROOT|ROLL_FORWARD|SYSTEM_GLOBALIZATION_|SYSTEM_IO_|Enable(AVX|HWIntrinsic))[A-Za-z0-9_]*" +
        @"|(DOTNET|CLR)_ICU_VERSION_OVERRIDE|LD_LIBRARY_PATH|XDG_DATA_HOME)\z")]
    private static partial Regex RuntimeVariable();
}
