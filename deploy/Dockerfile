# From the top of the repository: docker build -f deploy/Dockerfile -t crossdock:0.3.0 .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG WITH_PBM=false
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props ./
COPY src src
RUN dotnet publish src/CrossDock.Cli -c Release -o /app --use-current-runtime --no-self-contained -p:Precompile=true -p:WithPbm=$WITH_PBM

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# For the health check in docker-compose.yml.
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/*
COPY --from=build /app /app
# A node writes only to its store and to /tmp, so the root file system can be read-only.
ENV HOME=/tmp
# Otherwise glibc keeps large blocks that were freed, in an arena for each thread, and resident memory creeps.
ENV MALLOC_MMAP_THRESHOLD_=65536
# The image's "app" user, by number so that Kubernetes can tell that it is not root.
USER 1654:1654
EXPOSE 4053 8080
ENTRYPOINT ["dotnet", "/app/crossdock.dll"]
CMD ["node"]
