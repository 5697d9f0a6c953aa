using NeuroBasis.Pipeline.Storage;

namespace NeuroBasis.Pipeline.Tests.Work;

public sealed class PartStoreTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<string> _damaged = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Items_reach_the_disk_unasked()
    {
        using var store = Open();
        store.Put("a", 7, [1, 2, 3]);

        Assert.True(SpinWait.SpinUntil(() => Parts().Length > 0, TimeSpan.FromSeconds(30)));

        using var again = Open();
        Assert.Equal([1, 2, 3], again.Find("a", 7));
    }

    [Fact]
    public void Every_changed_byte_and_every_truncation_is_detected()
    {
        var part = StoreOnePart();
        var intact = File.ReadAllBytes(part);
        for (var place = 0; place < intact.Length; place++)
        {
            var flipped = intact.ToArray();
            flipped[place] ^= 0x40;
            foreach (var bytes in new[] { flipped, intact[..place] })
            {
                File.WriteAllBytes(part, bytes);
                using var store = Open();
                Assert.Equal(0, store.Restored);
            }
        }

        Assert.Equal(2 * intact.Length, _damaged.Count);
    }

    [Theory]
    [InlineData("another run", "a")]
    [InlineData("run", "moved")]
    public void A_part_of_another_run_or_phase_is_not_used(string identity, string phase)
    {
        var part = StoreOnePart();
        Directory.CreateDirectory(_folder[phase]);
        File.Move(part, Path.Combine(_folder[phase], "copy.part"));

        using var store = Open(identity);

        Assert.Null(store.Find(phase, 0));
        Assert.Single(_damaged);
    }

    [Fact]
    public void A_summary_is_on_disk_before_its_phase_is_discarded()
    {
        StoreOnePart();
        using var store = Open();
        store.Put("summary", 0, [9]);

        store.Discard("a");

        using var afterKill = Open();
        Assert.Equal([9], afterKill.Find("summary", 0));
        Assert.Null(afterKill.Find("a", 0));
        Assert.Null(store.Find("a", 0));
    }

    [Fact]
    public void A_failed_write_stops_the_next_item()
    {
        _folder.Write("a", "a file where the phase's folder belongs");
        using var store = Open();
        store.Put("a", 0, [1]);

        Assert.ThrowsAny<IOException>(store.Flush);
        Assert.ThrowsAny<IOException>(() => store.Put("b", 0, [1]));
    }

    [Fact]
    public void A_phase_cannot_name_a_path()
    {
        using var store = Open();

        Assert.Throws<ArgumentException>(() => store.Put("../a", 0, []));
        Assert.Throws<ArgumentException>(() => store.Discard(".."));
    }

    private PartStore Open(string identity = "run") => PartStore.Open(_folder.Path, identity, _damaged.Add);

    private string[] Parts() => Directory.GetFiles(_folder.Path, "*.part", SearchOption.AllDirectories);

    private string StoreOnePart()
    {
        using (var store = Open())
        {
            store.Put("a", 0, [1, 2, 3]);
        }

        return Assert.Single(Parts());
    }
}
