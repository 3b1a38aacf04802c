using System.Net;
using System.Text.Json.Nodes;
using Edge.Analysis;
using Edge.Monitor.Dashboard;

namespace Edge.Monitor.Tests;

public sealed class DashboardServerTests : IDisposable
{
    private const string Token = "a-token-for-this-test";

    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false });

    public void Dispose() => _client.Dispose();

    [Theory]
    [InlineData("localhost", HttpStatusCode.OK)]
    [InlineData("127.0.0.1:8180", HttpStatusCode.OK)]
    [InlineData("[::1]:8180", HttpStatusCode.OK)]
    [InlineData("other.example", HttpStatusCode.BadRequest)]
    [InlineData("localhost.other.example", HttpStatusCode.BadRequest)]
    [InlineData("127.0.0.1.other.example", HttpStatusCode.BadRequest)]
    [InlineData("192.0.2.1", HttpStatusCode.BadRequest)]
    public async Task OnlyTheServersOwnNamesAreAnswered(string host, HttpStatusCode expected)
    {
        await using var server = await StartAsync(new DashboardAccess("0"));
        _client.DefaultRequestHeaders.Host = host;

        Assert.Equal(expected, await StatusAsync(server, "/"));
        Assert.Equal(expected, await StatusAsync(server, "/api/ward"));
    }

    [Theory]
    [InlineData("0.0.0.0")]
    [InlineData("[::]:8180")]
    [InlineData("192.0.2.1:80")]
    public void AnAddressBeyondLoopbackNeedsTheFlagAndThenHasAToken(string listen)
    {
        Assert.Contains("Add allowRemote", Assert.Throws<UserException>(() => new DashboardAccess(listen)).Message);
        Assert.Matches("^[0-9a-f]{32}$", new DashboardAccess(listen, allowRemote: true).Token);
        Assert.Contains("16 characters", Assert.Throws<UserException>(() => new DashboardAccess(listen, allowRemote: true, "short")).Message);
    }

    [Theory]
    [InlineData(null, "127.0.0.1:8180")]
    [InlineData("9000", "127.0.0.1:9000")]
    [InlineData("localhost:9000", "127.0.0.1:9000")]
    [InlineData("::1", "[::1]:8180")]
    public void TheAddressAndThePortEachHaveADefault(string? listen, string expected) =>
        Assert.Equal(expected, new DashboardAccess(listen).EndPoint.ToString());

    [Fact]
    public async Task WithRemoteAccessEveryRouteNeedsTheToken()
    {
        await using var server = await StartAsync(new DashboardAccess("0", allowRemote: true, Token));

        foreach (var route in new[] { "/", "/main.js", "/api/ward", "/api/boxes/1", "/?token=", $"/?token={Token}x" })
        {
            Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync(server, route));
        }

        Assert.Equal(HttpStatusCode.OK, await StatusAsync(server, server.Address.PathAndQuery));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(server, "/api/ward"));

        _client.DefaultRequestHeaders.Host = "other.example";
        Assert.Equal(HttpStatusCode.BadRequest, await StatusAsync(server, server.Address.PathAndQuery));
    }

    [Theory]
    [InlineData("/api/boxes/7")]
    [InlineData("/api/boxes/7/rhythm")]
    [InlineData("/..%2FEdge.Monitor.dll")]
    public async Task WhatIsNotThereIsNotFound(string route)
    {
        await using var server = await StartAsync(new DashboardAccess("0"));

        Assert.Equal(HttpStatusCode.NotFound, await StatusAsync(server, route));
    }

    [Fact]
    public async Task TheGlossaryKeepsItsEntriesAndTheirFields()
    {
        await using var server = await StartAsync(new DashboardAccess("0"));

        var glossary = JsonNode.Parse(await _client.GetStringAsync(new Uri(server.Address, "/api/glossary"), TestContext.Current.CancellationToken))!;

        Assert.All(
            "heartRate breathRate win winRobust winCv rsbi tidalVolume minuteVentilation sstRate edrRate sdnn rmssd nrr sst wordMap".Split(' '),
            key => Assert.Equal(key, (string?)glossary[key]?["key"]));
        Assert.Equal(
            """{"key":"tidalVolume","name":"Tidal volume","unit":"mL","decimals":0,"explanation":"The mean volume of air taken in with a breath.","signal":"flow"}""",
            glossary["tidalVolume"]!.ToJsonString());
    }

    [Fact]
    public async Task AChosenPortThatIsTakenIsAClearError()
    {
        await using var first = await StartAsync(new DashboardAccess("0"));

        var refusal = await Assert.ThrowsAsync<UserException>(() => StartAsync(new DashboardAccess($"{first.Address.Port}")));

        Assert.StartsWith($"Cannot listen on 127.0.0.1:{first.Address.Port}", refusal.Message);
    }

    private static Task<DashboardServer> StartAsync(DashboardAccess access) => DashboardServer.StartAsync(new Bench().Station, access);

    private async Task<HttpStatusCode> StatusAsync(DashboardServer server, string route)
    {
        using var response = await _client.GetAsync(new Uri(server.Address, route), TestContext.Current.CancellationToken);
        return response.StatusCode;
    }
}
