// What each method takes and gives.
import type { Calls, Questions, Request } from "./types.ts";

/** A method that asks about a result. */
export type Question = keyof Questions;
export type QuestionParams<Q extends Question> = Questions[Q]["params"];

/** A question carries the request that makes its result again. */
type Methods = Calls & {
  [Q in Question]: { params: { recipe: Request; params: QuestionParams<Q> }; value: Questions[Q]["value"] };
};

export type Method = keyof Methods;
export type Params<M extends Method> = Methods[M]["params"];
export type Value<M extends Method> = Methods[M]["value"];
