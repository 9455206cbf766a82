import 'reflect-metadata';
import { Expose, plainToInstance, Type } from 'class-transformer';
import * as v from 'class-validator';

function decorators(shape, each) {
  const { kind, min, values, of } = shape;
  if (kind === 'enum') return [v.IsIn(values, { each })];
  if (kind === 'array') return [v.IsArray(), ...decorators(of, true)];
  if (kind === 'date' || kind === 'day') return [Type(() => Date), v.IsDate()];
  if (kind === 'object') {
    const Nested = declare(shape);
    return [Type(() => Nested), v.ValidateNested({ each })];
  }
  const check = {
    string: v.IsString({ each }),
    int: v.IsInt(),
    float: v.IsNumber(),
    bool: v.IsBoolean(),
  }[kind];
  return min === undefined ? [check] : [check, kind === 'string' ? v.MinLength(min) : v.Min(min)];
}

export function declare({ fields }) {
  const defaults = Object.entries(fields).filter(([, shape]) => 'fallback' in shape);
  class Dto {
    constructor() {
      for (const [key, { fallback }] of defaults) {
        this[key] = Array.isArray(fallback) ? [] : fallback;
      }
    }
  }
  for (const [key, shape] of Object.entries(fields)) {
    const mayLack = shape.optional || shape.nullable ? [v.IsOptional()] : [];
    for (const decorate of [Expose(), ...mayLack, ...decorators(shape, false)]) {
      decorate(Dto.prototype, key);
    }
  }
  return Dto;
}

export function parse(Dto, input) {
  const instance = plainToInstance(Dto, input, {
    excludeExtraneousValues: true,
    exposeDefaultValues: true,
  });
  if (v.validateSync(instance).length > 0) throw new Error('invalid');
  return instance;
}

export const bind = (Dto) => (input) => parse(Dto, input);
