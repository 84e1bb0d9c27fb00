import { ApolloDriver } from "@nestjs/apollo";
import { GraphQLModule } from "@nestjs/graphql";

export const graphQL = () =>
  GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false } as never);
