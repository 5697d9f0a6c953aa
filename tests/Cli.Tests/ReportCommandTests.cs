namespace NeuroBasis.Cli.Tests;

[Collection(nameof(SmallDemoRun))]
public sealed class ReportCommandTests(SmallDemoRun demo) : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_results_alone_give_the_same_reports_and_text_in_another_folder()
    {
        var results = Directory.GetFiles(demo.Folder).Where(path => Path.GetExtension(path) is not (".html" or ".md"));
        foreach (var file in results)
        {
            File.Copy(file, _folder[Path.GetFileName(file)]);
        }

        var again = Tool.Run("report", _folder.Path).Succeeded();

        Assert.Contains("The data is simulated", demo.Printed);
        Assert.Equal(demo.Printed, again.Output);
        Assert.Equal(FolderContent.Of(demo.Folder), FolderContent.Of(_folder.Path));
    }

    [Fact]
    public void A_folder_without_a_run_is_refused_and_left_empty()
    {
        var result = Tool.Run("report", _folder.Path);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("is not a run folder", result.Error);
        Assert.Empty(Directory.EnumerateFileSystemEntries(_folder.Path));
    }
}
