using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Tests;

public class ShortNameTests
{
    [Theory]
    [InlineData("sub-01_task-words_desc-betas sub-02_task-words_desc-betas", "sub-01 sub-02")]
    [InlineData("sub-01_ses-a_task-words sub-01_ses-b_task-words", "sub-01_ses-a sub-01_ses-b")]
    [InlineData("sub-07_task-words_space-MNI152", "sub-07")]
    [InlineData("word_betas_anna word_betas_ben", "anna ben")]
    [InlineData("subj_1 subj_2", "subj_1 subj_2")]
    [InlineData("one_long_file_name", "one_long_file_name")]
    [InlineData("word_betas_all word_betas_all_2", "word_betas_all word_betas_all_2")]
    [InlineData("sub-1_first_second sub-1_second_first", "sub-1_first_second sub-1_second_first")]
    public void Long_names_lose_what_all_share_if_they_stay_distinct(string names, string labels) =>
        Assert.Equal(labels.Split(' '), new ShortNames(names.Split(' ')).Labels);

    [Fact]
    public void Pages_figures_and_the_terminal_shorten_names_while_files_and_CSV_headers_keep_them()
    {
        string[] names = [.. SyntheticRun.Numbered("sub-", 4).Select(subject => subject + "_task-words_betas")];

        using var reports = new WrittenReports(new SyntheticRun { Participants = names }.Build());

        Assert.StartsWith($"Method,{string.Join(',', names)},Mean\n", reports["tables/table7.csv"]);
        Assert.Contains("<h1>Participant sub-1 of synthetic</h1>", reports[$"participants/{names[0]}.html"]);
        Assert.Contains($">sub-1</a></td><td class=\"name\">{names[0]}</td>", reports["index.html"]);
        Assert.Matches("Method +sub-1 +sub-2", reports.Printed);
        Assert.DoesNotContain("betas", reports.Printed);
        Assert.All(reports.Ending(".svg"), file => Assert.DoesNotContain("betas", reports[file]));
    }

    [Fact]
    public void Text_is_shortened_but_a_file_that_is_named_in_it_is_not()
    {
        var names = new ShortNames(["sub-1_task-words"]);
        var page = new Page("Of sub-1_task-words.", ["sub-1_task-words: read sub-1_task-words.nii in sub-1_task-words/"], []);

        Assert.Equal("Of sub-1.", names.In(page).Title);
        Assert.Equal(new Paragraph("sub-1: read sub-1_task-words.nii in sub-1_task-words/"), names.In(page).Opening[0]);
    }
}
