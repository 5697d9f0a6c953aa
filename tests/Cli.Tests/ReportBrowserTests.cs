using System.Collections.Concurrent;
using System.Text.Json;
using PuppeteerSharp;

namespace NeuroBasis.Cli.Tests;

/// <summary>The pages of real runs, in a real browser.</summary>
[Collection(nameof(SmallDemoRun))]
public sealed class ReportBrowserTests(SmallDemoRun demo) : IDisposable
{
    private const string ChromiumVariable = "NEUROBASIS_CHROMIUM";
    private const int PhoneWidth = 375;
    private const int DesktopWidth = 1300;
    private const int ScreenHeight = 900;

    private const string Inspect = """
        () => ({
          figures: [...document.querySelectorAll('figure')]
            .filter(figure => figure.querySelector('svg')?.getBBox().height > 50 && figure.querySelector('svg text'))
            .map(figure => figure.querySelector('figcaption a').href.split('/').pop().replace('.svg', '')),
          cutOffLabels: [...document.querySelectorAll('svg text')].filter(text => {
            const [label, canvas] = [text, text.ownerSVGElement].map(element => element.getBoundingClientRect());
            return text.closest('[clip-path]')
              || label.left < canvas.left || label.right > canvas.right || label.bottom > canvas.bottom + 1;
          }).map(text => text.textContent),
          cells: [...document.querySelectorAll('td, th')].map(cell => cell.textContent),
          pages: [...document.links].map(link => link.href).filter(address => address.endsWith('.html')),
          scripts: document.scripts.length,
          scrollsSideways: document.documentElement.scrollWidth > document.documentElement.clientWidth,
        })
        """;

    private const string Unfold = """
        () => {
          const opening = [...document.querySelectorAll('#finding > :is(figure, .table)')];
          const lowest = Math.max(0, ...opening.map(part => part.getBoundingClientRect().bottom));
          for (const details of document.querySelectorAll('details')) {
            details.removeAttribute('name');
            details.open = true;
          }
          return lowest;
        }
        """;

    private static readonly string[] OddNames = ["<script>", "=1+1", "a_b&c", "../x"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [FactNeeding(ChromiumVariable)]
    public async Task Pages_show_their_figures_and_odd_names_without_errors_or_requests()
    {
        WriteStudyWithOddNames();
        Run("reproduce --dataset study.json --basis-size 3 --out odd");
        Run("compare --dataset study.json --features a_b&c.csv --features =1+1.csv --basis-size 3 --out compared");
        Run("discover --dataset study.json --basis-size 2,3 --folds 4 --out discovered");
        await using var browser = await LaunchAsync();

        var overview = await OpenAsync(browser, Address("odd/index.html"));
        Assert.Equal(
            ["scores", "table7", "table8", "held-out-CMR", "held-out-OMR", "r2", "frequency-CMR", "frequency-OMR"],
            overview.Figures);
        Assert.All(OddNames, name => Assert.Contains(name, overview.Cells));
        Assert.Equal(OddNames.Length, overview.Pages.Distinct().Count());
        foreach (var address in overview.Pages.Distinct())
        {
            var participant = await OpenAsync(browser, address);
            Assert.Equal(["accuracy", "words", "margins", "noise", "quality"], participant.Figures);
            Assert.All(OddNames, name => Assert.Contains(name, participant.Cells));
        }

        Assert.Equal(["scores", "ranking"], (await OpenAsync(browser, Address("compared/index.html"))).Figures[..2]);
        Assert.Contains("discover", (await OpenAsync(browser, Address("discovered/index.html"))).Figures);
        var simulated = await OpenAsync(browser, Address(Path.Combine(demo.Folder, "participants", "S1.html")));
        Assert.Superset(
            new HashSet<string> { "categories", "brain-stability", "brain-quality", "brain-example", "brain-word-1" },
            simulated.Figures.ToHashSet());
    }

    private static async Task<Found> OpenAsync(IBrowser browser, string address)
    {
        await using var page = await browser.NewPageAsync();
        var (requests, errors) = (new ConcurrentQueue<string>(), new ConcurrentQueue<string>());
        page.Request += (_, sent) => requests.Enqueue(sent.Request.Url);
        page.Console += (_, said) => errors.Enqueue(said.Message.Text);
        page.PageError += (_, thrown) => errors.Enqueue(thrown.Message);
        await page.SetViewportAsync(new ViewPortOptions { Width = DesktopWidth, Height = ScreenHeight });
        await page.GoToAsync(address);
        Assert.InRange(await page.EvaluateFunctionAsync<double>(Unfold), 0, ScreenHeight);

        await InspectAsync(PhoneWidth);
        var found = await InspectAsync(DesktopWidth);
        Assert.Empty(errors);
        Assert.Equal([address], requests);
        return found;

        async Task<Found> InspectAsync(int width)
        {
            await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = ScreenHeight });
            var seen = await page.EvaluateFunctionAsync<Found>(Inspect);
            Assert.Equal(0, seen.Scripts);
            Assert.Empty(seen.CutOffLabels);
            Assert.False(seen.ScrollsSideways, $"{address} is wider than {width} pixels.");
            return seen;
        }
    }

    private Task<IBrowser> LaunchAsync() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Locations.Required(ChromiumVariable),
        UserDataDir = _folder["browser"],
        Args =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync",

            // Chromium does not start as root with its sandbox on.
            .. Environment.IsPrivilegedProcess ? new[] { "--no-sandbox" } : [],
        ],
    });

    private string Address(string page) => new Uri(_folder[page]).AbsoluteUri;

    private void Run(string command) => Tool.RunIn(_folder.Path, command.Split(' ')).Succeeded();

    private void WriteStudyWithOddNames()
    {
        var random = new Random(1);
        string[] stimuli = [.. OddNames, "ant", "bee", "cow", "dog"];
        WriteTable("a_b&c.csv", OddNames);
        WriteTable("=1+1.csv", ["eat", "see"]);
        var participants = OddNames.Select((name, place) =>
            new { name, file = WriteTable($"{place}.csv", [.. Enumerable.Range(1, 12).Select(voxel => $"v{voxel}")]) });
        _folder.Write(
            "study.json",
            JsonSerializer.Serialize(new { formatVersion = 1, name = OddNames[0], features = "a_b&c.csv", participants }));

        string WriteTable(string file, string[] columns)
        {
            var rows = stimuli.Select(stimulus =>
                string.Join(',', columns.Select(_ => $"{random.Next(1, 100)}").Prepend(stimulus)));
            File.WriteAllLines(_folder[file], rows.Prepend(string.Join(',', columns.Prepend("stimulus"))));
            return file;
        }
    }

    private sealed record Found(
        string[] Figures, string[] CutOffLabels, string[] Cells, string[] Pages, int Scripts, bool ScrollsSideways);
}
