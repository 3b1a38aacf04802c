using System;
using System.IO;
using System.Runtime.Loader;
using System.Threading;
using Edge.Esp32.Tests.Doubles;
using Edge.Firmware.Board;
using Edge.Simulator.Board;
using Edge.Simulator.Metering;
using Mono.Cecil;

namespace Edge.Esp32.Tests;

/// <summary>The virtual board charges for the board layer by the call. Here that layer itself runs under the meter.</summary>
public sealed class BoardCostTests
{
    [Fact]
    public void EachCallIsChargedWhatTheBoardLayerExecutes()
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var module = ModuleDefinition.ReadModule(typeof(BoardCostTests).Assembly.Location, new ReaderParameters { AssemblyResolver = resolver });
        CostCounters.AddTo(module, byMethod: false, type => type.Namespace == typeof(Esp32Board).Namespace);
        var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        var metered = new AssemblyLoadContext("board").LoadFromStream(image);
        var total = metered.GetType(CostCounters.TypeName)!.GetMethod(CostCounters.TotalGetter)!.CreateDelegate<Func<long>>();

        var counted = metered.GetType(typeof(Probe).FullName!)!.GetMethod(nameof(Probe.Count))!.Invoke(null, [total]);

        Assert.Equal(string.Join(' ', BoardCall.All.Select(call => call.LayerCost)), counted);
    }

    private static class Probe
    {
        public static string Count(Func<long> total)
        {
            var chip = new Chip();
            var board = new Esp32Board("");
            board.Open(PinProfile.Auto);
            var (clock, adc, pins, serial, broker) = (board.Clock, board.Adc, board.Pins, board.Serial, board.Broker);
            var map = PinMap.For(PinProfile.Auto, chip.TargetName);
            (chip.Levels[map.LeadOffPlusPin], chip.Levels[map.LeadOffMinusPin]) = (false, false);
            broker.Connect(Network.BrokerHost, 1883, "", "", "", "edge-bed1", "state", "offline");
            Assert.True(SpinWait.SpinUntil(() => broker.State == LinkState.Online, TimeSpan.FromSeconds(30)));
            var calls = new Dictionary<BoardCall, Action>
            {
                [BoardCall.ReadAdc] = () => adc.ReadEcg(),
                [BoardCall.ReadClock] = () => clock.NowUs(),
                [BoardCall.Wait] = () => clock.WaitUntil(0),
                [BoardCall.ReadIdleTime] = () => _ = clock.IdleUs,
                [BoardCall.ReadLeadOff] = () => pins.IsLeadOff(),
                [BoardCall.ReadButton] = () => pins.IsButtonDown(),
                [BoardCall.SetLed] = () => pins.SetLed(true),
                [BoardCall.WriteConsole] = () => serial.Write([], 0, 0),
                [BoardCall.ReadLinkState] = () => _ = broker.State,
                [BoardCall.ReadAcknowledgement] = () => _ = broker.Acknowledged,
                [BoardCall.Publish] = () => broker.Publish("live", [1], 1, Delivery.BestEffort),
            };

            // The link's own thread may still be ending, which can only add to a count.
            return string.Join(' ', BoardCall.All.Select(call => Enumerable.Range(0, 3).Min(_ =>
            {
                var before = total();
                calls[call]();
                return total() - before;
            })));
        }
    }
}
