using System.Collections.Concurrent;
using System.Security.Cryptography;
using Akka.Actor;
using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Testing;

namespace CrossDock.Cluster.Tests;

/// <summary>
/// With stand-in islands whose team's plan is a hash of all patches so far, so a lost or misplaced patch shows for
/// ever.
/// </summary>
public sealed class TeamTests
{
    private static readonly SearchSettings Timed = Runs.Small(null) with { TimeLimit = 3600, Islands = 4 };

    [Fact]
    public async Task A_repeatable_round_is_made_of_the_whole_teams_last_patches_through_any_failure()
    {
        const int Epochs = 60;
        int[][] teams =
        [
            [0, 2, 3],
            [1, 4],
            [5],
        ];
        Dictionary<(int Island, int Epoch), string> expected = [];
        foreach (int[] team in teams)
        {
            byte[] plan = [];
            for (int epoch = 1; epoch <= Epochs; epoch++)
            {
                Round[] rounds =
                [
                    .. team.Select((_, seat) => team.Length == 1 ? null : new Round(epoch, seat, team.Length, plan)),
                ];
                team.Zip(rounds).ToList().ForEach(each => expected[(each.First, epoch)] = Text(each.Second));
                plan = Hash(plan, team.Select(island => PatchOf(island, epoch)));
            }

            if (team.Length > 1)
            {
                expected[(team[0], Epochs + 1)] = Text(new(Epochs + 1, 0, team.Length, plan));
            }
        }

        using ActorSystem system = ActorSystem.Create("test", "akka { loglevel = off, stdout-loglevel = off }");
        await Task.WhenAll(
            Enumerable
                .Range(1, 8)
                .Select(async seed =>
                {
                    ConcurrentQueue<KeyValuePair<(int, int), string>> seen = [];
                    RunSearch search = Runs.Scripted(
                        Runs.Small(2 * Epochs) with
                        {
                            Islands = 6,
                        },
                        (island, epoch, input, _) =>
                        {
                            seen.Enqueue(new((island, epoch), Text(input.Round)));
                            return Result(island, epoch);
                        }
                    );
                    search = search with
                    {
                        TeamOf = island => Array.FindIndex(teams, team => team.Contains(island)),
                        Merge = Hash,
                    };
                    using UnreliableHost host = new(system, search, seed);

                    Assert.Null((await host.RunAsync()).End.Error);
                    Assert.NotEqual(0, host.Crashes);
                    Assert.Equal(expected, seen.Distinct().ToDictionary());
                })
        );
    }

    [Theory]
    [InlineData(null, 2.0, 4)]
    [InlineData(null, 2.0, 2)]
    [InlineData(4, null, 2)]
    public async Task The_plan_of_the_last_rounds_patches_reaches_the_front(
        int? generations,
        double? timeLimit,
        int workers
    )
    {
        ConcurrentQueue<(int Island, int? Round, byte[] Patch)> patches = [];
        ConcurrentQueue<(int Island, int Round)> closings = [];
        SearchSettings settings = Timed with { Generations = generations, TimeLimit = timeLimit };
        RunSearch search = Runs.Scripted(settings, (island, epoch, input, stop) =>
        {
            if (input is { Generations: 0, ProgressFrom: 1, Round: { } closing })
            {
                closings.Enqueue((island, closing.Number));
                return new(epoch, [], [new([1, 2, 3], 0, island, closing.Plan)], null, 1, 0);
            }

            // Against the clock, the first round lasts until the time is up.
            _ = input.Round is null || timeLimit is null || stop.WaitHandle.WaitOne();
            patches.Enqueue((island, input.Round?.Number, PatchOf(island, epoch)));
            return Result(island, epoch);
        });
        Candidate[] front = null;
        IReadOnlyList<Plan> Plans(IEnumerable<Candidate> candidates, Action<string> reportBug)
        {
            front = [.. candidates];
            return [];
        }

        search = search with { TeamOf = _ => 0, Merge = Hash, Plans = Plans };

        await LocalSolver.SolveAsync(search, new() { Workers = workers }, default).WaitAsync(Wait.Deadline);

        Assert.Equal(0, Assert.Single(closings).Island);
        byte[] merged = Enumerable
            .Range(1, closings.Single().Round - 1)
            .Aggregate(Array.Empty<byte>(), (plan, number) =>
                Hash(
                    plan,
                    patches.Where(sent => sent.Round == number).OrderBy(sent => sent.Island).Select(sent => sent.Patch)
                )
            );
        Assert.Contains(patches, sent => sent.Round == 1);
        Assert.Equal(merged, Assert.Single(front).Packed);
    }

    [Fact]
    public async Task Against_the_clock_members_that_share_a_worker_all_keep_their_seats()
    {
        Round last = null;
        await RunUntilAsync(
            workers: 1,
            () => last is { Number: > 20, Seats: 4, Plan.Length: > 0 },
            (island, epoch, input, _) =>
            {
                last = input.Round;
                return Result(island, epoch);
            }
        );

        Assert.True(last.Number > 20);
    }

    [Fact]
    public async Task A_slow_member_is_cut_short_and_keeps_its_seat()
    {
        int cuts = 0;
        await RunUntilAsync(
            workers: 4,
            () => cuts >= 10,
            (island, epoch, input, stop) =>
            {
                // From the second round on, the team's pace is known. This member would never end by itself.
                if (island == 2 && input.Round is { Number: > 1, Seats: 4 })
                {
                    stop.WaitHandle.WaitOne();
                    cuts++;
                }

                return Result(island, epoch);
            }
        );

        Assert.True(cuts >= 10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public async Task A_frozen_member_or_referee_holds_nobody_back_and_is_seated_again_when_it_wakes(int frozen)
    {
        using ManualResetEventSlim thaw = new();
        bool isFrozen = false;
        int epochsMeanwhile = 0;
        int? seatsAfter = null;
        await RunUntilAsync(
            workers: 4,
            () => seatsAfter == 4,
            (island, epoch, input, _) =>
            {
                if (island == frozen && epoch == 3)
                {
                    isFrozen = true;
                    thaw.Wait(Wait.Deadline, CancellationToken.None);
                }
                else if (island == frozen && epoch > 3)
                {
                    seatsAfter ??= input.Round?.Seats is 4 ? 4 : null;
                }
                else if (island == 1 && isFrozen && ++epochsMeanwhile == 50)
                {
                    thaw.Set();
                }

                return Result(island, epoch);
            }
        );

        Assert.True(epochsMeanwhile >= 50);
    }

    [Fact]
    public void A_patch_for_a_predecessors_round_of_the_same_number_is_not_merged()
    {
        Referee referee = new(0, Runs.Scripted(Timed, null) with { Merge = Hash }, new ManualClock());
        referee.Add(TeamPatch.Of(0, null, null, 0));
        TeamRound round = referee.TryOpen([0, 1]);

        referee.Add(TeamPatch.Of(0, round, PatchOf(0, 1), 1));
        referee.Add(TeamPatch.Of(1, round with { Referee = 0 }, PatchOf(1, 9), 1));
        referee.Add(TeamPatch.Of(1, round, PatchOf(1, 1), 1));
        referee.Add(TeamPatch.Of(1, round with { Referee = 0 }, PatchOf(1, 9), 1));

        Assert.Equal(Hash([], [PatchOf(0, 1), PatchOf(1, 1)]), referee.TryOpen([0, 1]).Plan);
    }

    private static async Task RunUntilAsync(
        int workers,
        Func<bool> done,
        Func<int, int, EpochInput, CancellationToken, EpochResult> script
    )
    {
        using CancellationTokenSource stop = new();
        RunSearch search = Runs.Scripted(Timed, (island, epoch, input, cut) =>
        {
            EpochResult result = script(island, epoch, input, cut);
            _ = done() ? stop.CancelAsync() : null;
            return result;
        });
        await LocalSolver
            .SolveAsync(search with { TeamOf = _ => 0, Merge = Hash }, new() { Workers = workers }, stop.Token)
            .WaitAsync(Wait.Deadline);
    }

    private static EpochResult Result(int island, int epoch) =>
        new(epoch, [], [], null, 1, 0) { Patch = PatchOf(island, epoch) };

    private static byte[] PatchOf(int island, int epoch) => [(byte)island, (byte)epoch];

    private static byte[] Hash(byte[] plan, IEnumerable<byte[]> patches) =>
        SHA256.HashData([.. plan, .. patches.SelectMany(patch => patch)]);

    private static string Text(Round round) =>
        round is null ? "alone" : $"{round.Number} {round.Seat}/{round.Seats} {Convert.ToHexString(round.Plan)}";
}
