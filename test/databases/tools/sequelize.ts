import { DataTypes, Sequelize } from 'sequelize';
import { settingsOf } from '../connections.js';
import { columnsFor } from '../table.js';

const typesFor = (dialect) => ({
  int8: DataTypes.BIGINT,
  float8: DataTypes.DOUBLE,
  numeric: DataTypes.DECIMAL(30, 2),
  bool: DataTypes.BOOLEAN,
  text: DataTypes.TEXT,
  date: DataTypes.DATEONLY,
  time: DataTypes.TIME,
  timestamptz: DataTypes.DATE(3),
  timestamp: DataTypes.DATE(3),
  uuid: DataTypes.UUID,
  tier: DataTypes.ENUM('free', 'paid'),
  bytea: DataTypes.BLOB,
  json: dialect === 'postgres' ? DataTypes.JSONB : DataTypes.JSON,
});

function connect({ dialect }) {
  const { user: username, ...settings } = settingsOf(dialect);
  const db = new Sequelize({
    ...settings,
    username,
    dialect: dialect === 'postgres' ? dialect : 'mysql',
    logging: false,
    define: { timestamps: false, underscored: true },
  });
  const attributes = columnsFor(dialect).map(({ property, type, isArray }) => {
    const base = typesFor(dialect)[type];
    return [
      property,
      { type: isArray ? DataTypes.ARRAY(base) : base, primaryKey: property === 'id' },
    ];
  });
  const Thing = db.define('thing', Object.fromEntries(attributes));
  const Owner = db.define('owner', {});
  Owner.hasMany(Thing);
  return {
    // It reads a timestamp in another zone than it writes, spoils a bytea[], and in a list puts a day at local midnight.
    lacks: dialect === 'postgres' ? ['localAt', 'locals', 'blobs', 'dueTimes'] : [],
    insert: (row) => Thing.create(row),
    update: (row) => Thing.update(row, { where: {} }),
    select: () => Thing.findOne(),
    selectOwner: () => Owner.findByPk(1, { include: Thing }),
    close: () => db.close(),
  };
}

export const sequelize = ['postgres', 'mariadb'].map((database) => ({
  name: 'Sequelize',
  via: 'sequelize',
  database,
  connect,
}));
