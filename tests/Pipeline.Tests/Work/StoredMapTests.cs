using System.Text;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Pipeline.Tests.Work;

public class StoredMapTests
{
    [Fact]
    public void A_map_is_read_back_packed_and_as_a_plain_list()
    {
        float[] map = [0.1f, float.NaN, -3];

        Assert.Equal(map, StoredItems.Decode<float[]>(StoredItems.Encode(map)));
        Assert.Equal(map, StoredItems.Decode<float[]>(Encoding.UTF8.GetBytes("""[0.1,"NaN",-3]""")));
    }
}
