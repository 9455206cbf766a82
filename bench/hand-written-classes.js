// The fastest checks and constructors that we can write without a library, which stand for the
// limit: declared fields, plain loops, and the library's own reader of dates.
import { readRfc3339 } from '../dist/engine.js';
import { WORKLOADS } from './shapes.js';

function fail(value) {
  throw new Error(`invalid: ${value}`);
}

const object = (value) =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? value : fail(value);
const array = (value) => (Array.isArray(value) ? value : fail(value));
const string = (value) => (typeof value === 'string' ? value : fail(value));
const filled = (value) => (typeof value === 'string' && value.length > 0 ? value : fail(value));
const int = (value) => (Number.isSafeInteger(value) ? value : fail(value));
const count = (value) => (Number.isSafeInteger(value) && value >= 0 ? value : fail(value));
const float = (value) => (Number.isFinite(value) ? value : fail(value));
const bool = (value) => (typeof value === 'boolean' ? value : fail(value));
const role = (value) =>
  value === 'admin' || value === 'member' || value === 'guest' ? value : fail(value);

function date(value) {
  const time = readRfc3339(string(value), undefined);
  return Number.isNaN(time) ? fail(value) : new Date(time);
}

// One loop for each kind of element, so that each call in it has one target.
function strings(input) {
  const values = new Array(array(input).length);
  for (let index = 0; index < input.length; index++) values[index] = string(input[index]);
  return values;
}

function lines(input) {
  const values = new Array(array(input).length);
  for (let index = 0; index < input.length; index++) values[index] = new Line(object(input[index]));
  return values;
}

function labelsOf(input) {
  const values = new Array(array(input).length);
  for (let index = 0; index < input.length; index++) {
    values[index] = new Label(object(input[index]));
  }
  return values;
}

function users(input) {
  const values = new Array(array(input).length);
  for (let index = 0; index < input.length; index++) values[index] = new User(object(input[index]));
  return values;
}

class Flat {
  id;
  name;
  email;
  age;
  score;
  active;
  role;
  constructor(input) {
    this.id = count(input.id);
    this.name = filled(input.name);
    this.email = string(input.email);
    this.age = count(input.age);
    this.score = float(input.score);
    this.active = bool(input.active);
    this.role = role(input.role);
  }
}

/** The flat workload with checking setters, and a toJSON that checks again, as a document's does. */
export class FlatDraft {
  id;
  name;
  email;
  age;
  score;
  active;
  role;
  setId(value) {
    this.id = count(value);
    return this;
  }
  setName(value) {
    this.name = filled(value);
    return this;
  }
  setEmail(value) {
    this.email = string(value);
    return this;
  }
  setAge(value) {
    this.age = count(value);
    return this;
  }
  setScore(value) {
    this.score = float(value);
    return this;
  }
  setActive(value) {
    this.active = bool(value);
    return this;
  }
  setRole(value) {
    this.role = role(value);
    return this;
  }
  toJSON() {
    return {
      id: count(this.id),
      name: filled(this.name),
      email: string(this.email),
      age: count(this.age),
      score: float(this.score),
      active: bool(this.active),
      role: role(this.role),
    };
  }
}

class Address {
  street;
  city;
  zip;
  constructor(input) {
    this.street = string(input.street);
    this.city = string(input.city);
    this.zip = string(input.zip);
  }
}

class Customer {
  name;
  address;
  constructor(input) {
    this.name = filled(input.name);
    this.address = new Address(object(input.address));
  }
}

class Line {
  sku;
  quantity;
  price;
  constructor(input) {
    this.sku = filled(input.sku);
    this.quantity = count(input.quantity);
    this.price = float(input.price);
  }
}

class Order {
  id;
  customer;
  lines;
  tags;
  constructor(input) {
    this.id = count(input.id);
    this.customer = new Customer(object(input.customer));
    this.lines = lines(input.lines);
    this.tags = strings(input.tags);
  }
}

class Ticket {
  id;
  title;
  note;
  status;
  retries;
  tags;
  createdAt;
  closedAt;
  constructor({ id, title, note, status = 'draft', retries = 3, tags, createdAt, closedAt }) {
    this.id = count(id);
    this.title = filled(title);
    this.note = note === undefined ? note : string(note);
    this.status = status === 'draft' || status === 'live' ? status : fail(status);
    this.retries = int(retries);
    this.tags = tags === undefined ? [] : strings(tags);
    this.createdAt = date(createdAt);
    this.closedAt = closedAt == null ? closedAt : date(closedAt);
  }
}

class User {
  login;
  id;
  node_id;
  avatar_url;
  html_url;
  type;
  site_admin;
  constructor(input) {
    this.login = filled(input.login);
    this.id = int(input.id);
    this.node_id = string(input.node_id);
    this.avatar_url = string(input.avatar_url);
    this.html_url = string(input.html_url);
    this.type = string(input.type);
    this.site_admin = bool(input.site_admin);
  }
}

class Label {
  id;
  name;
  color;
  default;
  constructor(input) {
    this.id = int(input.id);
    this.name = string(input.name);
    this.color = string(input.color);
    this.default = bool(input.default);
  }
}

class Milestone {
  id;
  title;
  creator;
  due_on;
  constructor(input) {
    this.id = int(input.id);
    this.title = string(input.title);
    this.creator = new User(object(input.creator));
    this.due_on = input.due_on === null ? null : date(input.due_on);
  }
}

class Issue {
  id;
  number;
  title;
  body;
  user;
  state;
  locked;
  labels;
  assignees;
  milestone;
  comments;
  created_at;
  updated_at;
  closed_at;
  constructor(input) {
    const { body, state, locked = false, labels, milestone, closed_at } = input;
    this.id = int(input.id);
    this.number = int(input.number);
    this.title = filled(input.title);
    this.body = body === null ? null : string(body);
    this.user = new User(object(input.user));
    this.state =
      state === undefined || state === 'open' || state === 'closed' ? state : fail(state);
    this.locked = bool(locked);
    this.labels = labels === undefined ? [] : labelsOf(labels);
    this.assignees = users(input.assignees);
    this.milestone = milestone === null ? null : new Milestone(object(milestone));
    this.comments = count(input.comments);
    this.created_at = date(input.created_at);
    this.updated_at = date(input.updated_at);
    this.closed_at = closed_at === null ? null : date(closed_at);
  }
}

class Repository {
  id;
  full_name;
  private;
  owner;
  description;
  constructor(input) {
    this.id = int(input.id);
    this.full_name = filled(input.full_name);
    this.private = bool(input.private);
    this.owner = new User(object(input.owner));
    this.description = input.description === null ? null : string(input.description);
  }
}

class IssuesEvent {
  action;
  issue;
  repository;
  sender;
  constructor(input) {
    this.action = filled(input.action);
    this.issue = new Issue(object(input.issue));
    this.repository = new Repository(object(input.repository));
    this.sender = new User(object(input.sender));
  }
}

class ZipCode {
  zip_code;
  latitude;
  longitude;
  city;
  state;
  county;
  constructor(input) {
    this.zip_code = filled(input.zip_code);
    this.latitude = float(input.latitude);
    this.longitude = float(input.longitude);
    this.city = string(input.city);
    this.state = string(input.state);
    this.county = string(input.county);
  }
}

class WeatherDay {
  date;
  precipitation;
  temp_max;
  temp_min;
  wind;
  weather;
  constructor(input) {
    const { weather } = input;
    this.date = date(input.date);
    this.precipitation = float(input.precipitation);
    this.temp_max = float(input.temp_max);
    this.temp_min = float(input.temp_min);
    this.wind = float(input.wind);
    this.weather =
      weather === 'drizzle' ||
      weather === 'fog' ||
      weather === 'rain' ||
      weather === 'snow' ||
      weather === 'sun'
        ? weather
        : fail(weather);
  }
}

const CLASSES = {
  flat: Flat,
  nested: Order,
  optional: Ticket,
  github: IssuesEvent,
  zipcodes: ZipCode,
  weather: WeatherDay,
};

export function parserOf(shape) {
  const Class = CLASSES[Object.keys(CLASSES).find((name) => WORKLOADS[name].shape === shape)];
  return (input) => new Class(object(input));
}
