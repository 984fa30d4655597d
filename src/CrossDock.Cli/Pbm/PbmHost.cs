using Akka.Actor;
using CrossDock.Cluster;
using Microsoft.Extensions.DependencyInjection;
using Petabridge.Cmd;
using Petabridge.Cmd.Cluster;
using Petabridge.Cmd.Cluster.Sharding;
using Petabridge.Cmd.Host;

namespace CrossDock.Pbm;

/// <summary>
/// All that touches Petabridge.Cmd: the host, and the <c>crossdock</c> palette over <see cref="Verb"/>.
/// </summary>
internal static class PbmHost
{
    private static readonly CommandPalette Palette = new("crossdock", Verb.All.Select(Define).ToArray());

    /// <summary>It listens on loopback only, since pbm asks for no password.</summary>
    public static void AddTo(NodeOptions node, int port) =>
        node.Extensions.Add(
            (akka, services) =>
                akka.AddPetabridgeCmd(new PetabridgeCmdOptions { Host = "127.0.0.1", Port = port }, pbm =>
                {
                    pbm.RegisterCommandPalette(ClusterCommands.Instance);
                    pbm.RegisterCommandPalette(ClusterShardingCommands.Instance);
                    pbm.RegisterCommandPalette(new Handler(services.GetRequiredService<Operator>()));
                })
        );

    private static CommandDefinition Define(Verb verb)
    {
        var command = new CommandDefinitionBuilder().WithName(verb.Name).WithDescription(verb.Description);
        foreach (Flag flag in verb.Flags)
        {
            command = command.WithArgument(argument =>
                argument
                    .WithName(flag.Name)
                    .WithDescription(flag.Description)
                    .IsMandatory(flag.Required)
                    .WithSwitch(flag.Switch)
            );
        }

        return command.Build();
    }

    private sealed class Handler(Operator cluster) : CommandPaletteHandler(PbmHost.Palette)
    {
        public override Props HandlerProps { get; } = Props.Create(() => new Connection(cluster));
    }

    /// <summary>One for each pbm client.</summary>
    private sealed class Connection : CommandHandlerActor
    {
        private readonly CancellationTokenSource closed = new();

        public Connection(Operator cluster)
            : base(PbmHost.Palette)
        {
            foreach (Verb verb in Verb.All)
            {
                Process(verb.Name, command =>
                {
                    _ = AnswerAsync(verb, cluster, command, Sender);
                });
            }
        }

        protected override void PostStop()
        {
            closed.Cancel();
            base.PostStop();
        }

        private async Task AnswerAsync(Verb verb, Operator cluster, Command command, IActorRef client)
        {
            string? error = await verb.AnswerAsync(
                cluster,
                flag => command.Arguments.FirstOrDefault(argument => argument.Item1 == flag.Switch)?.Item2,
                line => client.Tell(new CommandResponse(line, false)),
                closed.Token
            );
            client.Tell(error is null ? CommandResponse.Empty : (object)new ErroredCommandResponse(error));
        }
    }
}
