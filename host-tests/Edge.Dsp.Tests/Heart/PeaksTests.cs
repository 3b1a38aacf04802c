using Edge.Dsp.Heart;

namespace Edge.Dsp.Tests.Heart;

public class PeaksTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(short.MaxValue)]
    public void TheMedianOfTheOddPointsIsThatOfASort(int largest)
    {
        var random = new Random(5);
        for (var round = 0; round < 500; round++)
        {
            short[] points = [.. Enumerable.Range(0, 17).Select(_ => (short)random.Next(-largest, largest + 1))];

            var middle = points.Where((_, index) => index % 2 == 1).Order().Skip(3).Take(2).Average(level => level);

            Assert.Equal(Math.Floor(middle), Peaks.MedianOfOddPoints(points));
        }
    }
}
