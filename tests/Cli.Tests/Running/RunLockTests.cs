using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Storage;

namespace NeuroBasis.Cli.Tests.Running;

public sealed class RunLockTests(TinyStudy study) : IClassFixture<TinyStudy>
{
    private static readonly LockOwner Elsewhere = new("node7/", 12, 0, Guid.NewGuid(), 0);

    [Fact]
    public void Without_the_systems_locks_a_live_owner_keeps_its_folder_and_a_dead_one_does_not()
    {
        var folder = Directory.CreateDirectory(study["no flock"]).FullName;
        var path = Path.Combine(folder, RunLock.Name);
        ProcessResult Run() => ChildProcess.Run(
            "env",
            ["DOTNET_SYSTEM_IO_DISABLEFILELOCKING=1", .. Tool.Words, .. TinyStudy.Command("evaluate"), "--out", folder],
            study.Folder);

        using (RunLock.Take(folder))
        {
            var refused = Run();
            Assert.Equal(2, refused.ExitCode);
            Assert.Contains($"(process {Environment.ProcessId} on ", refused.Error);
            Assert.Equal([path], Directory.GetFileSystemEntries(folder));
        }

        // Another process has that number by now.
        File.WriteAllText(path, (LockOwner.ThisProcess() with { Started = 1 }).ToLine());
        Run().Succeeded();
        Assert.False(File.Exists(path));
    }

    [Fact]
    public void An_owner_on_another_machine_keeps_its_folder_while_it_shows_life()
    {
        using var folder = new TempFolder();
        var path = folder.Write(RunLock.Name, Elsewhere.ToLine());

        // The shell takes no lock, like a machine whose locks this one cannot see.
        using var owner = ChildProcess.Start("bash", ["-c", """
            for beat in {1..3000}; do printf '%s %s' "$1" $beat 1<> "$0"; sleep 0.02; done
            """, path, Elsewhere.ToLine().TrimEnd()[..^2]]);
        var error = Record.Exception(() => RunLock.Take(folder.Path).Dispose());
        owner.Kill();
        owner.WaitForExit();

        Assert.Contains("(process 12 on node7)", Assert.IsType<InputException>(error).Message);
        RunLock.Take(folder.Path, patience: TimeSpan.FromSeconds(0.1)).Dispose();
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void An_owner_shows_life()
    {
        using var folder = new TempFolder();
        using var held = RunLock.Take(folder.Path);

        Assert.True(SpinWait.SpinUntil(
            () =>
            {
                Thread.Sleep(500);
                return LockOwner.Parse(ChildProcess.Run("cat", [folder[RunLock.Name]]).Output)?.Beat > 0;
            },
            TimeSpan.FromMinutes(1)));
    }
}
