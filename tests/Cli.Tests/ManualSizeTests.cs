namespace NeuroBasis.Cli.Tests;

/// <summary>Keeps the manual short enough to read through.</summary>
public class ManualSizeTests
{
    private static string[] Pages => Directory.GetFiles(Locations.InRepository("docs"), "*.md", SearchOption.AllDirectories);

    [Fact]
    public void The_manual_has_at_most_twelve_pages() => Assert.InRange(Pages.Length, 1, 12);

    [Fact]
    public void The_manual_has_at_most_20000_words_besides_the_command_reference()
    {
        var words = Pages.Where(page => Path.GetFileName(page) != "commands.md").Sum(CountWords);

        Assert.InRange(words, 1, 20_000);
    }

    /// <summary>Counts as <c>wc -w</c> does.</summary>
    private static int CountWords(string page) =>
        File.ReadAllText(page).Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Length;
}
